'use strict';
// etcher-sdk takes unbzip2-stream from git, so the manifest overrides it with the registry's.
const fs = require('node:fs');
const path = require('node:path');
const { cacheEntry, hashFiles } = require('../../scripts/setup/cache');
const { npm, progress } = require('../../scripts/setup/run');

const MANIFESTS = ['package.json', 'package-lock.json'].map((name) => path.join(__dirname, name));

/** Installs this folder's packages into the cache, without any install script, and returns their node_modules. */
function ensureAppTools() {
  const folder = cacheEntry('app-tools', hashFiles(...MANIFESTS), (draft) => {
    progress('installing bundlers and package managers for the tests');
    for (const manifest of MANIFESTS) fs.copyFileSync(manifest, path.join(draft, path.basename(manifest)));
    npm(['ci', '--ignore-scripts'], { cwd: draft });
  });
  return path.join(folder, 'node_modules');
}

/** The script behind a package's command, to be run with Node: `appTool('vitest')`. */
const appTool = (command) => fs.realpathSync(path.join(ensureAppTools(), '.bin', command));

module.exports = { appTool, ensureAppTools };
