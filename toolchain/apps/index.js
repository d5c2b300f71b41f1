'use strict';
// etcher-sdk takes unbzip2-stream from git, so the manifest overrides it with the registry's.
const fs = require('node:fs');
const path = require('node:path');
const { ensureNpmPackages } = require('../../scripts/setup/toolchain');

/** Installs this folder's packages into the cache, and returns their node_modules. */
const ensureAppTools = () => ensureNpmPackages('app-tools', __dirname);

/** The script behind a package's command, to be run with Node: `appTool('vitest')`. */
const appTool = (command) => fs.realpathSync(path.join(ensureAppTools(), '.bin', command));

module.exports = { appTool, ensureAppTools };
