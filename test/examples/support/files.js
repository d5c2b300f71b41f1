'use strict';
// Node's fs sees neither the fake nor the simulator, so their drives and devices become files in the test's folder.
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const path = require('node:path');

const isDevice = (file) => /^\\\\[.?]\\(?![A-Z]:\\)/i.test(file);

/** `E:\Files\a` and `E:\Backups\a` are kept in `folder`, as `E/Files/a` and so on. */
function onHost(folder, file) {
  const isOnDrive = typeof file === 'string' && /^[A-Z]:\\(Files|Backups)\b/.test(file);
  return isOnDrive ? path.join(folder, ...file.split(/:?\\/)) : file;
}

/** `step` is told of each use of a device before it happens, and may throw in its place. */
function redirectFiles(folder, step) {
  for (const name of ['stat', 'cp', 'open']) {
    const original = fs.promises[name];
    fs.promises[name] = (...args) => original(...args.map((argument) => onHost(folder, argument)));
  }
  const { open } = fs.promises;
  fs.promises.open = async (file, flags) => {
    if (!isDevice(file)) return open(file, flags);
    step(`open ${file}`);
    const handle = await open(path.join(folder, 'device'), flags);
    return {
      write: (block, start, length, at) => (step(`write ${length} at ${at}`), handle.write(block, start, length, at)),
      sync: () => (step('sync'), handle.sync()),
      close: () => (step('close'), handle.close()),
    };
  };
  // In case a program should come to open its device in another way.
  for (const name of ['open', 'openSync']) {
    const original = fs[name];
    fs[name] = (file, ...rest) => {
      if (isDevice(file)) throw new Error(`A test must not open ${file}`);
      return original(file, ...rest);
    };
  }
  syncBuiltinESMExports();
}

module.exports = { onHost, redirectFiles };
