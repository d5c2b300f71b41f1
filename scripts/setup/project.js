'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { hashFiles, hashOf, withLock } = require('./cache');
const { ROOT, npm, progress, run } = require('./run');

const BUNDLE_INPUTS = ['lib', 'cli', 'schema', 'scripts/bundle', 'package.json', 'package-lock.json', 'tsconfig.json'];

const inRoot = (...parts) => path.join(ROOT, ...parts);
const readText = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : null);

function makeUnless(isCurrent, name, make) {
  if (!isCurrent()) withLock(`${name}-${hashOf(ROOT)}`, () => isCurrent() || make());
}

// npm lists what it installed in node_modules/.package-lock.json, so a user's own `npm install` counts too.
function hasDependencies() {
  const installed = JSON.parse(readText(inRoot('node_modules', '.package-lock.json')))?.packages ?? {};
  const wanted = Object.entries(JSON.parse(readText(inRoot('package-lock.json'))).packages);
  return wanted.every(([name, { version, optional }]) => !name || optional || installed[name]?.version === version);
}

/** Makes node_modules match package-lock.json. */
function ensureDependencies() {
  makeUnless(hasDependencies, 'dependencies', () => {
    progress('installing the npm dependencies');
    npm(['ci', '--ignore-scripts', '--include=dev']);
  });
}

/** Bundles lib/ and cli/ into dist/, unless dist/ is what these sources last gave. */
function ensureDist() {
  const stamp = inRoot('build', 'dist.stamp');
  const sources = () => hashFiles(...BUNDLE_INPUTS.map((name) => inRoot(name)));
  const state = (sourcesKey) => `${sourcesKey} ${hashFiles(inRoot('dist'))}`;
  ensureDependencies();
  makeUnless(
    () => readText(stamp) === state(sources()),
    'dist',
    () => {
      const bundled = sources();
      run(process.execPath, [inRoot('scripts', 'bundle')]);
      fs.mkdirSync(path.dirname(stamp), { recursive: true });
      fs.writeFileSync(stamp, state(bundled));
    },
  );
}

module.exports = { ensureDependencies, ensureDist };
