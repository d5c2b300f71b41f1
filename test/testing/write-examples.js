'use strict';
// Rewrites the shipped examples from example-machines.js: `npm run examples`.
const fs = require('node:fs');
const path = require('node:path');
const simulator = require('../simulator');
const { snapshotOf } = require('./simulated');

const FOLDER = path.join(__dirname, '..', '..', 'lib', 'testing', 'examples');

/** A line for each disk and volume: small to ship, and a change still shows where it is. */
function format({ disks, volumes, ...rest }) {
  const lines = (items) => items.map((item) => JSON.stringify(item)).join(',\n');
  return `${JSON.stringify(rest).slice(0, -1)},"disks":[\n${lines(disks)}\n],"volumes":[\n${lines(volumes)}\n]}\n`;
}

async function main() {
  for (const file of fs.readdirSync(FOLDER)) {
    fs.writeFileSync(path.join(FOLDER, file), format(await snapshotOf(path.basename(file, '.json'))));
    simulator.release();
  }
}

void main();
