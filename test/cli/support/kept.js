'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { parseSnapshots } = require('../../..');

/** Scans of the example machines as format version 1 wrote them. Every later release must read this very file. */
const KEPT_FILE = path.join(__dirname, '../../snapshot/fixtures/version-1.json');

/** Fresh copies, which a test may change. */
function keptSnapshots() {
  return parseSnapshots(fs.readFileSync(KEPT_FILE));
}

/** The scan of test/machines/NAME.json. */
function kept(name) {
  return keptSnapshots().find((snapshot) => snapshot.host === name.toUpperCase());
}

module.exports = { KEPT_FILE, keptSnapshots, kept };
