'use strict';
// Makes apps outside the checkout that depend on win-disks.
const fs = require('node:fs');
const path = require('node:path');
const { name, version } = require('../../package.json');
const { hashFiles, hashOf, withLock } = require('../../scripts/setup/cache');
const { ROOT, npm } = require('../../scripts/setup/run');
const { runWindowsNode } = require('../../scripts/wine');
const { copyCheckout, writeFiles } = require('../support/folders');
const { WORKSTATION } = require('../support/workstation');

const TARBALL = `${name}-${version}.tgz`;

/** Packs a copy of the checkout that has no dist/ yet, and returns the tarball's path. Test files share the result. */
function pack(scratch) {
  const checkout = copyCheckout(fs.mkdtempSync(path.join(scratch, 'checkout-')));
  const kept = path.join(ROOT, 'build', 'tarball', hashFiles(checkout), TARBALL);
  const tarball = path.join(checkout, TARBALL);
  withLock(`tarball-${hashOf(ROOT)}`, () => {
    if (fs.existsSync(kept)) return fs.copyFileSync(kept, tarball);
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(checkout, 'node_modules'));
    npm(['pack'], { cwd: checkout });
    fs.rmSync(path.join(kept, '../..'), { recursive: true, force: true });
    fs.cpSync(tarball, kept);
  });
  return tarball;
}

/** An app that holds the programs in fixtures/, and has installed nothing yet. */
function createApp(folder, manifest = {}) {
  fs.cpSync(path.join(__dirname, 'fixtures'), folder, { recursive: true });
  return writeFiles(folder, { 'package.json': JSON.stringify({ name: 'app', private: true, ...manifest }) });
}

function createAppFromTarball(scratch) {
  const app = createApp(path.join(scratch, 'my app'));
  npm(['install', '--prefer-offline', pack(scratch)], { cwd: app });
  return app;
}

/** Runs Windows Node on the simulated workstation, and resolves to the JSON that it prints. */
async function jsonFromWindows(args, options) {
  const { status, stdout, stderr } = await runWindowsNode(args, { machine: WORKSTATION, capture: true, ...options });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** The code block of a page of the manual that starts with `start`. */
function documented(page, start) {
  const blocks = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8').split(/^```\w*\n/m);
  return blocks.find((block) => block.startsWith(start));
}

module.exports = { TARBALL, createApp, createAppFromTarball, documented, jsonFromWindows, pack };
