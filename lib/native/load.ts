import { existsSync } from 'node:fs';
import { dirname, join, resolve, toNamespacedPath } from 'node:path';
import type { Binding } from '../../types/binding';
import { DiskError } from '../errors';
import { ownFile, runtimeRequire } from './own-file';

const PREBUILD = join('prebuilds', `win32-${process.arch}`, 'win-disks.node');
const LOCAL_BUILD = /\\build\\(Release|Debug)\\win-disks\.node$/;
/** Node passes on only Windows' wording, or the bare code where Windows has none. */
const REFUSED = /Application Control|Device Guard|group policy|digital signature|virus|error: (577|1260|45[58]\d)\b/i;

function unlessItThrows<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** `undefined` if an app has bundled this code. In the package the code lies two folders down, built or not. */
const packageFolder = unlessItThrows(() => {
  // No other system loads the addon, so there an import need read nothing.
  if (process.platform !== 'win32') return undefined;
  const folder = join(ownFile(), '../../..');
  return (runtimeRequire()(join(folder, 'package.json')) as { name?: string }).name === 'win-disks'
    ? folder
    : undefined;
});

/** A packager may have left it out. Its index.js would give way to a runtime's `require.addon`, which has no `resolve`. */
const nodeGypBuild = unlessItThrows<{ resolve(folder: string): string } | undefined>(
  () => packageFolder && runtimeRequire()('node-gyp-build/node-gyp-build.js'),
);

let binding: Binding | undefined;

/** Loads the addon on first use, so that importing the package never throws. */
export function loadBinding(): Binding {
  if (process.platform !== 'win32') {
    throw new DiskError(
      'ERR_UNSUPPORTED_PLATFORM',
      `win-disks reads Windows machines only, and this is ${process.platform}`,
    );
  }
  return (binding ??= findAndLoad());
}

function findAndLoad(): Binding {
  const home = resolve(process.env.WIN_DISKS_PREBUILD || (packageFolder ?? dirname(ownFile())));
  const places = [...new Set([home, dirname(process.execPath)])].map((folder) => join(folder, PREBUILD));
  const file = (packageFolder && askNodeGypBuild(packageFolder)) ?? places.find(existsSync);
  if (!file) {
    const cause = new Error(`No native build was found for platform=win32 arch=${process.arch}`);
    throw loadError(cause, adviceIfMissing(), places);
  }
  try {
    // What `require` ends in, without its searches of the file system, which would stall the app's first call.
    const addon = { exports: {} };
    process.dlopen(addon, toNamespacedPath(file));
    return addon.exports as Binding;
  } catch (cause) {
    throw loadError(cause as Error, adviceIfUnloadable((cause as Error).message.replaceAll(file, '')), [file]);
  }
}

/** node-gyp-build offers any addon that it finds, and obeys npm_config_arch, so its answer is checked. */
function askNodeGypBuild(folder: string): string | undefined {
  const file = unlessItThrows(() => nodeGypBuild?.resolve(folder));
  return file && (file.endsWith(PREBUILD) || LOCAL_BUILD.test(file)) ? file : undefined;
}

function adviceIfMissing(): string {
  if (process.arch === 'ia32') return 'There is no 32-bit addon: use a 64-bit Node or Electron.';
  return packageFolder
    ? 'Reinstall win-disks, and see that your packager keeps its prebuilds folder.'
    : 'This app has bundled win-disks. Copy its prebuilds folder beside the bundle, or keep the package external.';
}

function adviceIfUnloadable(wording: string): string {
  if (/initialization (routine )?failed/.test(wording)) return 'The program that loads it must offer Node-API 8.';
  return REFUSED.test(wording)
    ? "Windows refused the file, as Smart App Control does with unsigned code. Sign win-disks.node with your app's " +
        'certificate, or have an administrator allow it.'
    : 'If the file is damaged, reinstall. If Windows blocks unsigned code here, sign win-disks.node.';
}

function loadError(cause: Error, advice: string, tried: string[]): DiskError {
  const lines = [`The win-disks addon could not be loaded: ${cause.message.trim()}`, advice, 'Places tried:'];
  return new DiskError('ERR_ADDON_LOAD', [...lines, ...tried.map((file) => `  ${file}`)].join('\n'), { cause });
}
