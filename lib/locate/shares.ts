// Whether a share is on this machine, told from names alone: no server or name service is asked.
import { hostname, networkInterfaces } from 'node:os';
import type { Volume } from '../../types/storage';
import { sameName } from '../model/names';
import { splitPath } from './parse';

/** WSL keeps its files in a virtual disk on this machine. */
const OWN_NAME = /^(wsl\$|loopback|(.*\.)?localhost(\.localdomain)?)$/;
const OWN_ADDRESS = /^(127\.|0\.0\.0\.0$|\[::1?\]$)/;
const NETBIOS_NAME_LENGTH = 15;

/** The one spelling of a server's name or address, as a URL has it. `undefined` if it can be neither. */
function canonicalHost(server: string): string | undefined {
  // WebDAV adds `@SSL` and `@port`, and an IPv6 address can have a zone.
  const host = server
    .replace(/@.*/, '')
    .replace(/\.$/, '')
    .replace(/^([\da-f-]+)(s\w+)?\.ipv6-literal\.net$/i, (_, address: string) => address.replaceAll('-', ':'))
    .replace(/^\[?([^[\]%]*:[^[\]%]*)(%\w+)?\]?$/, '[$1]');
  try {
    const { hostname: canonical } = new URL(`http://${host}`);
    const [, high, low] = /^\[::ffff:(\w+):(\w+)\]$/.exec(canonical) ?? [];
    return high && low ? canonicalHost(`0x${high}${low.padStart(4, '0')}`) : canonical;
  } catch {
    return undefined;
  }
}

function isOwnAddress(address: string): boolean {
  if (OWN_ADDRESS.test(address)) return true;
  try {
    const interfaces = Object.values(networkInterfaces()).flat();
    return interfaces.some((own) => own && canonicalHost(own.address) === address);
  } catch {
    return true;
  }
}

/** In any domain: only a name service could tell which are this machine's. */
function isOwnName(host: string): boolean {
  const firstLabel = (name: string): string | undefined => canonicalHost(name)?.split('.')[0];
  const names = [hostname(), hostname().slice(0, NETBIOS_NAME_LENGTH), process.env.COMPUTERNAME ?? ''];
  return OWN_NAME.test(host) || names.some((name) => firstLabel(name) === host.split('.')[0]);
}

/** Whether `\\server\share` is surely on another machine. `volumes` tell of the drives that only pose as shares. */
export function isOnAnotherMachine(share: string, volumes: Volume[]): boolean {
  // Behind a WinFsp or Dokan drive is a program on this machine, which can keep its data anywhere.
  const posesAsShare = ({ target, device }: Volume): boolean =>
    sameName(target, share) && device !== null && splitPath(device).root?.kind !== 'share';
  const host = canonicalHost(share.split('\\')[2] ?? '');
  if (host === undefined || volumes.some(posesAsShare)) return false;
  return !(/^([\d.]+|\[.*\])$/.test(host) ? isOwnAddress(host) : isOwnName(host));
}
