'use strict';
// toolchain/ is installed in the user's cache, not in the checkout, so that an install from git never fetches it.
const fs = require('node:fs');
const path = require('node:path');
const { cacheEntry, hashFiles } = require('./cache');
const { ROOT, npm, progress } = require('./run');

/** Installs the lockfile in `source` without running any install script, and returns its node_modules folder. */
function ensureNpmPackages(name, source) {
  const manifests = ['package.json', 'package-lock.json'].map((file) => path.join(source, file));
  const folder = cacheEntry(name, hashFiles(...manifests), (draft) => {
    progress(`installing the packages of ${path.relative(ROOT, source)}/`);
    for (const manifest of manifests) fs.copyFileSync(manifest, path.join(draft, path.basename(manifest)));
    npm(['ci', '--ignore-scripts'], { cwd: draft });
  });
  return path.join(folder, 'node_modules');
}

const ensureTools = () => ensureNpmPackages('toolchain', path.join(ROOT, 'toolchain'));

/** Returns a folder with Node-API's headers, and the list of its functions that host_imports.cc includes. */
function ensureNodeApiHeaders() {
  const source = path.join(ensureTools(), 'node-api-headers');
  return cacheEntry('node-api-8', require(path.join(source, 'package.json')).version, (draft) => {
    const { include_dir: headers, symbols } = require(source);
    const names = [...symbols.v8.js_native_api_symbols, ...symbols.v8.node_api_symbols];
    fs.cpSync(headers, draft, { recursive: true });
    fs.writeFileSync(path.join(draft, 'node_api_functions.inc'), names.map((name) => `NODE_API(${name})\n`).join(''));
  });
}

module.exports = { ensureNodeApiHeaders, ensureNpmPackages, ensureTools };
