import { dirname, join } from 'node:path';
import type { Binding } from '../../types/binding';
import { DiskError } from '../errors';

let binding: Binding | undefined;

/** Loads the addon on first use, so that importing the package never throws. */
export function loadBinding(): Binding {
  if (binding) return binding;
  if (process.platform !== 'win32') {
    throw new DiskError(
      'ERR_UNSUPPORTED_PLATFORM',
      `win-disks reads Windows machines only, and this is ${process.platform}`,
    );
  }
  const root = join(__dirname, '..', '..', '..');
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const findAndLoad = require('node-gyp-build') as (root: string) => Binding;
    binding = findAndLoad(root);
    return binding;
  } catch (cause) {
    throw loadError(root, cause);
  }
}

function loadError(root: string, cause: unknown): DiskError {
  const prebuilds = join('prebuilds', `win32-${process.arch}`);
  const home = process.env.WIN_DISKS_PREBUILD ?? root;
  const tried = [
    join(home, 'build', 'Release'),
    join(home, 'build', 'Debug'),
    join(home, prebuilds),
    join(dirname(process.execPath), prebuilds),
  ];
  const reason = (cause instanceof Error ? cause.message : String(cause)).trim();
  return new DiskError(
    'ERR_ADDON_LOAD',
    `The win-disks addon could not be loaded: ${reason}\nPlaces tried:\n${tried.map((place) => `  ${place}\n`).join('')}` +
      'In a bundled app, keep win-disks external and ship its folder with the app.',
    { cause },
  );
}
