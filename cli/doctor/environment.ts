import os from 'node:os';
import { version } from '../../package.json';

export interface Environment {
  version: string;
  node: string;
  /** The edition and build of Windows. */
  system: string;
  architecture: string;
}

export function environment(): Environment {
  const system = process.platform === 'win32' ? `${os.version()}, build ${os.release()}` : os.type();
  return { version, node: process.versions.node, system, architecture: process.arch };
}

/** The names by which this host and its user go. */
export function ownerNames(): string[] {
  const { COMPUTERNAME, USERNAME, USERDOMAIN, USERPROFILE } = process.env;
  return [os.hostname(), COMPUTERNAME, USERNAME, USERDOMAIN, USERPROFILE?.split('\\').at(-1)].flatMap(
    (name) => name ?? [],
  );
}
