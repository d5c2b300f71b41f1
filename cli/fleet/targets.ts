import { isIPv6 } from 'node:net';

export const HOST_FORM =
  'A host is [user@]name[:port]: letters, digits, dots, hyphens and underscores, or an IP address.';
// We start no shell, but ssh hands both names to one where the user's configuration has a ProxyCommand.
const WORD = String.raw`[\p{L}\p{N}_][\p{L}\p{N}_.-]*`;
const USER = new RegExp(String.raw`^(?:${WORD}\\)?${WORD}(?: ${WORD})*(?:@${WORD})*$`, 'u');
const NAME_AND_PORT = /^(?:(\w[\w.-]*)|\[([\da-f:.]+)\])(?::(\d{1,5}))?$/i;

/** A machine to ask through ssh. */
export interface Target {
  /** As it was typed. */
  address: string;
  user: string | null;
  name: string;
  port: string | null;
}

export function parseTarget(address: string): Target | null {
  if (address.length > 512) return null;
  const at = address.lastIndexOf('@');
  const user = at < 0 ? null : address.slice(0, at);
  const rest = address.slice(at + 1);
  if (user !== null && !USER.test(user)) return null;
  if (isIPv6(rest) && !rest.includes('%')) return { address, user, name: rest, port: null };
  const [, plain, bracketed, port = null] = NAME_AND_PORT.exec(rest) ?? [];
  const name = plain ?? bracketed;
  if (!name || (port !== null && (Number(port) < 1 || Number(port) > 65535))) return null;
  return { address, user, name, port };
}

export function notAHost(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}" is not a host name`;
}
