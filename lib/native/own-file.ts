// Where this code is at run time, which is not where it was when an app bundled it.
import { Module } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

export function ownFile(): string {
  let file: string | null;
  try {
    file = __filename;
  } catch {
    file = runningModuleFile();
  }
  // A bundler may make the name up.
  return file && isAbsolute(file) ? file : process.execPath;
}

/** For a bundle that is an ES module. webpack would replace import.meta.url with a path of the build machine. */
function runningModuleFile(): string | null {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, { stackTraceLimit: 1, prepareStackTrace: (_: Error, sites: NodeJS.CallSite[]) => sites[0] });
    const file = (new Error().stack as unknown as NodeJS.CallSite).getFileName();
    return file?.startsWith('file:') ? fileURLToPath(file) : file;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** A `require` that starts from that file, and that bundlers leave alone. */
export const runtimeRequire = (): NodeJS.Require => Module.createRequire(ownFile());
