'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { compileTestAddon, testAddonKey } = require('../native/test-addon');
const { cacheEntry, hashFiles, hashOf } = require('../setup/cache');
const { ROOT, progress } = require('../setup/run');

function ensureAddon(name, sourceFolder, arch) {
  const sources = path.join(ROOT, 'test', 'simulator', sourceFolder);
  const folder = cacheEntry(`${name}-${arch}`, hashOf(testAddonKey(arch), hashFiles(sources)), (draft) => {
    progress(`building the ${name} for ${arch}`);
    // As one unit: the Windows headers take longer to read than any of the files.
    const unit = path.join(draft, 'unit.cc');
    const files = fs.readdirSync(sources).filter((file) => file.endsWith('.cc'));
    fs.writeFileSync(unit, files.map((file) => `#include "${file}"\n`).join(''));
    compileTestAddon({
      arch,
      sources: [unit],
      includes: [sources],
      defines: ['UNICODE', 'NOMINMAX', 'NAPI_CPP_EXCEPTIONS'],
      libraries: ['ntdll', 'ole32', 'advapi32'],
      flags: ['-Wall', '-Wextra', '-Werror', '-Wno-missing-field-initializers'],
      output: path.join(draft, `${name}.node`),
    });
  });
  return path.join(folder, `${name}.node`);
}

/** Builds the simulator for `arch` unless it is cached, and returns the addon's path. */
const ensureSimulator = (arch = 'x64') => ensureAddon('simulator', 'native', arch);

const ensureProbe = (arch = 'x64') => ensureAddon('probe', 'probe', arch);

module.exports = { ensureProbe, ensureSimulator };
