'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { compileTestAddon, testAddonKey } = require('../native/test-addon');
const { cacheEntry, hashOf } = require('../setup/cache');
const { progress } = require('../setup/run');
const { ensureTools } = require('../setup/toolchain');

const SOURCES = ['src/drivelist.cpp', 'src/device-descriptor.cpp', 'src/windows/list.cpp'];

/** Builds drivelist, unchanged, from its npm package, and returns a folder that Windows Node can require. */
function ensureDrivelist(arch = 'x64') {
  const modules = ensureTools();
  const folder = cacheEntry(`drivelist-${arch}`, hashOf(testAddonKey(arch), modules), (draft) => {
    progress(`building drivelist for ${arch}`);
    for (const name of ['drivelist', 'bindings', 'file-uri-to-path']) {
      fs.cpSync(path.join(modules, name), path.join(draft, 'node_modules', name), { recursive: true });
    }
    const copy = path.join(draft, 'node_modules', 'drivelist');
    compileTestAddon({
      arch,
      sources: SOURCES.map((source) => path.join(copy, source)),
      includes: [copy],
      defines: ['NAPI_CPP_EXCEPTIONS'],
      libraries: ['setupapi', 'shell32', 'ole32', 'uuid'],
      flags: ['-w'],
      output: path.join(copy, 'build', 'Release', 'drivelist.node'),
    });
  });
  return path.join(folder, 'node_modules', 'drivelist');
}

module.exports = { ensureDrivelist };
