'use strict';
// Makes apps outside the checkout that depend on win-disks.
const fs = require('node:fs');
const path = require('node:path');
const { name, version } = require('../../package.json');
const { npm } = require('../../scripts/setup/run');
const { copyCheckout, writeFiles } = require('../support/folders');

/** Packs a copy of the checkout that has no dist/ yet, and returns the tarball's path. */
function pack(scratch) {
  const checkout = copyCheckout(path.join(scratch, 'checkout'), { linkModules: true });
  npm(['pack'], { cwd: checkout });
  return path.join(checkout, `${name}-${version}.tgz`);
}

/** An app that holds the programs in fixtures/, and has installed nothing yet. */
function createApp(folder) {
  fs.cpSync(path.join(__dirname, 'fixtures'), folder, { recursive: true });
  return writeFiles(folder, { 'package.json': JSON.stringify({ name: 'app', private: true }) });
}

function createAppFromTarball(scratch) {
  const app = createApp(path.join(scratch, 'my app'));
  npm(['install', '--prefer-offline', pack(scratch)], { cwd: app });
  return app;
}

module.exports = { createApp, createAppFromTarball, pack };
