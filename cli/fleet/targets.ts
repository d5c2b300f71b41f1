import { isIPv6 } from 'node:net';
import { decodeText } from '../../lib/snapshot';
import { UsageError } from '../exit';
import { displayName, readInput } from './files';

const MAX_LIST_BYTES = 2 ** 20;
const FORM = 'A host is [user@]name[:port]: letters, digits, dots, hyphens and underscores, or an IP address.';
// We start no shell, but ssh hands both names to one where the user's configuration has a ProxyCommand.
const USER = /^[\p{L}\p{N}_][\p{L}\p{N}_.@-]*(?:\\[\p{L}\p{N}_][\p{L}\p{N}_.-]*)?$/u;
const NAME_AND_PORT = /^(?:(\w[\w.-]*)|\[([\da-f:.]+)\])(?::(\d{1,5}))?$/i;
// Pasting brings these along, and `copy` ends a file with Ctrl-Z.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\p{Cf}\x00\x1a]/gu;

/** A machine to ask through ssh. */
export interface Target {
  /** As it was typed. */
  address: string;
  user: string | null;
  name: string;
  port: string | null;
}

function parseTarget(address: string): Target | null {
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

function notAHost(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}...` : text}" is not a host name`;
}

/** The hosts of `--host` and `--hosts`, each once. All are checked before any is contacted. */
export async function targetsOf(addresses: string[], listFiles: string[]): Promise<Target[]> {
  let targets = addresses.map((address) => {
    const target = parseTarget(address.trim());
    if (!target) throw new UsageError(notAHost(address), FORM);
    return target;
  });
  for (const file of listFiles) targets = targets.concat(await readHostList(file));
  const seen = new Set<string>();
  return targets.filter(({ address }) => seen.size < seen.add(address.toLowerCase()).size);
}

async function readHostList(file: string): Promise<Target[]> {
  const data = await readInput(file, MAX_LIST_BYTES);
  if (data.length > MAX_LIST_BYTES)
    throw new Error(`${displayName(file)} is larger than 1 MiB, the limit of a host list`);
  const targets = decodeText(data)
    .text.split(/\r\n?|\n/)
    .flatMap((line, index) => {
      const text = line
        .replace(INVISIBLE, '')
        .replace(/(?:^|\s)#.*/s, '')
        .trim();
      if (!text) return [];
      const target = parseTarget(text.replace(/^"(.*)"$/, '$1'));
      if (target) return target;
      throw new Error(`${displayName(file)}, line ${index + 1}: ${notAHost(text)}. Put one on each line. ${FORM}`);
    });
  if (targets.length === 0) throw new Error(`${displayName(file)} names no host`);
  return targets;
}
