'use strict';
const fs = require('node:fs');
const path = require('node:path');

const EXAMPLES = path.join(__dirname, '..', 'machines');
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

// JSON.parse would round an integer past 2^53, so those become strings, which every size and offset accepts.
function quoteLongIntegers(text) {
  const isTooLong = (token) => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return text.replace(STRING_OR_NUMBER, (token) => (isTooLong(token) ? `"${token}"` : token));
}

function decode(bytes) {
  const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** The names of the machines in test/machines, or in one of its folders: `field/btrfs`. */
function machineNames(folder = '') {
  return fs
    .readdirSync(path.join(EXAMPLES, folder))
    .filter((name) => name.endsWith('.json'))
    .map((name) => path.posix.join(folder, path.basename(name, '.json')));
}

/** Reads a machine from a file, or from test/machines by its name. Each call gives a copy of its own. */
function readMachine(nameOrFile) {
  const file = /^[\w-]+(\/[\w-]+)?$/.test(nameOrFile) ? path.join(EXAMPLES, `${nameOrFile}.json`) : nameOrFile;
  return JSON.parse(quoteLongIntegers(decode(fs.readFileSync(file))));
}

/** JSON for a machine or a part of one, in which a size may be a BigInt. */
function toJson(part) {
  return JSON.stringify(part, (_, value) => (typeof value === 'bigint' ? String(value) : value));
}

module.exports = { machineNames, readMachine, toJson };
