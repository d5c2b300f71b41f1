import Module from 'node:module';
import { basename, dirname, isAbsolute, join, resolve, toNamespacedPath } from 'node:path';
import type { Binding } from '../../types/binding';
import { DiskError } from '../errors';

const ADDON = 'win-disks.node';
/** The file that the build puts this code in. Under any other name, an app has bundled it. */
const LIBRARY = 'win-disks.library.js';
/** Node passes on only Windows' wording, or the bare code where Windows has none. */
const REFUSED = /Application Control|Device Guard|group policy|digital signature|virus|error: (577|1260|45[58]\d)\b/i;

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

/** A `require` that starts from the file that holds this code, and that bundlers leave alone. */
export const runtimeRequire = (): NodeJS.Require => Module.createRequire(ownFile());

function ownFile(): string {
  let file: string | null;
  try {
    file = __filename;
  } catch {
    // An ES module. Neither `typeof __filename` nor import.meta.url will do: webpack replaces both as it builds.
    file = fileOnStack();
  }
  return file && isAbsolute(file) ? file : process.execPath;
}

function fileOnStack(): string | null {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, { stackTraceLimit: 1, prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites[0] });
    const file = (new Error().stack as unknown as NodeJS.CallSite).getFileName();
    return file?.startsWith('file:') ? Module.createRequire(file)('node:url').fileURLToPath(file) : file;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function findAndLoad(): Binding {
  const tried: string[] = [];
  for (const file of candidates()) {
    tried.push(file);
    const addon = { exports: {} };
    try {
      // What `require` ends in, without the searches of the file system that come before.
      process.dlopen(addon, toNamespacedPath(file));
      return addon.exports as Binding;
    } catch (error) {
      if ((runtimeRequire()('node:fs') as typeof import('node:fs')).existsSync(file))
        throw loadError(error as Error, tried);
    }
  }
  throw loadError(new Error(`No native build was found for platform=win32 arch=${process.arch}`), tried);
}

function* candidates(): Generator<string> {
  const file = ownFile();
  const isInstalled = basename(file) === LIBRARY;
  const home = resolve(process.env.WIN_DISKS_PREBUILD || join(file, isInstalled ? '../..' : '..'));
  for (const folder of new Set([home, dirname(process.execPath)])) {
    yield join(folder, 'prebuilds', `win32-${process.arch}`, ADDON);
  }
  if (isInstalled) yield* localBuild(join(file, '../../cpp'));
}

/** What node-gyp built beside binding.gyp. node-gyp-build also offers any other addon, and obeys npm_config_arch. */
function localBuild(folder: string): string[] {
  try {
    const file = (runtimeRequire()('node-gyp-build') as { resolve(folder: string): string }).resolve(folder);
    return basename(file) === ADDON && /^(Release|Debug)$/.test(basename(dirname(file))) ? [file] : [];
  } catch {
    return [];
  }
}

function adviceFor(message: string): string {
  if (message.startsWith('No native build')) {
    if (process.arch === 'ia32') return 'There is no 32-bit addon: use a 64-bit Node or Electron.';
    return basename(ownFile()) === LIBRARY
      ? 'Reinstall win-disks, and see that your packager keeps its prebuilds folder.'
      : 'This app has bundled win-disks. Copy its prebuilds folder beside the bundle, or keep the package external.';
  }
  if (/initialization (routine )?failed/.test(message)) return 'The program that loads it must offer Node-API 8.';
  return REFUSED.test(message)
    ? `Windows refused the file, as Smart App Control does with unsigned code. Sign ${ADDON} with your app's ` +
        'certificate, or have an administrator allow it.'
    : `If the file is damaged, reinstall. If Windows blocks unsigned code here, sign ${ADDON}.`;
}

function loadError(cause: Error, tried: string[]): DiskError {
  const withoutPaths = tried.reduce((text, file) => text.replaceAll(file, ''), cause.message);
  const lines = [
    `The win-disks addon could not be loaded: ${cause.message.trim()}`,
    adviceFor(withoutPaths),
    'Places tried:',
    ...tried.map((file) => `  ${file}`),
  ];
  return new DiskError('ERR_ADDON_LOAD', lines.join('\n'), { cause });
}
