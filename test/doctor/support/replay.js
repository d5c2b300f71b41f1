'use strict';
// Records the simulated machine as doctor does, and scans what was recorded.
const { readCounters, scan } = require('../../..');
const simulator = require('../../simulator');
const { internal } = require('../../support/internal');
const { PATIENT } = require('../../support/patience');

const { compare } = internal('cli/doctor/compare');
const { recordingOf } = internal('cli/doctor/recording');
const { NO_REDACTION, redactorFor } = internal('cli/doctor/redact');
const { traceScan } = internal('lib/scan');

const EVERYTHING = { health: true, details: true, pooled: true };
const NO_ANSWER = { reason: 'PowerShell is missing' };

const hasHang = (machine) => JSON.stringify(machine).includes('"hang"');

/** A hang uses its deadline up, so it gets only the usual one, beyond the machine's slow calls. */
function patienceFor(machine) {
  const delays = [...JSON.stringify(machine).matchAll(/"delayMs":(\d+)/g)].map(([, ms]) => Number(ms));
  return hasHang(machine) ? { timeout: delays.reduce((sum, ms) => sum + ms, 3000) } : PATIENT;
}

/** Loading a machine ends its forerunner's stuck calls, but the addon knows that only once they are back. */
async function load(machine) {
  simulator.load(machine);
  await simulator.waitFor(({ threadsAwake }) => threadsAwake === 0);
}

/** The files of one run of doctor, parsed: `plain` as with --no-redact, and `redacted`. */
async function record(machine, { answers, owners = [] } = {}) {
  await load(machine);
  const traced = await traceScan({ ...patienceFor(machine), ...EVERYTHING });
  const outcome = answers ? compare(traced, { answers }) : NO_ANSWER;
  const fileBy = (redactor) => JSON.parse(recordingOf(traced, outcome, redactor, {}));
  return { plain: fileBy(NO_REDACTION), redacted: fileBy(redactorFor(traced, owners)) };
}

/** What a plain scan and a scan of everything say of a machine. A hang costs each its deadline, so one must do. */
async function conclusionsOn(machine) {
  const scanWith = async (options) => {
    await load(machine);
    const { disks, volumes, problems } = await scan({ ...patienceFor(machine), ...options });
    return { disks, volumes, problems };
  };
  return { plain: hasHang(machine) ? null : await scanWith({}), everything: await scanWith(EVERYTHING) };
}

/** The disks' I/O totals, without their time, and the problems of a read that a scan does not make. */
async function countersOn(machine) {
  await load(machine);
  return (await readCounters(patienceFor(machine))).map((counters) => ({ ...counters, problems: [], time: 0 }));
}

const PRIVATE_IDS = [
  'instanceId',
  'interfacePath',
  'memberOf',
  'serial',
  'rawSerial',
  'wwn',
  'tableId',
  'guid',
  'label',
];
const PRIVATE_PATHS = ['path', 'device', 'mountPoints', 'target', 'file'];
/** The texts of which redaction keeps only the public words. */
const NAMES = ['name', 'vendor', 'model', 'firmware', 'fileSystem', 'location'];

/**
 * Conclusions with each private value numbered by its first appearance. Two are then equal if they differ only in
 * those values, and agree on which are the same. `texts` are further keys whose values may have been changed.
 */
function withoutPrivateValues(conclusions, texts = []) {
  const numbers = new Map();
  const numberOf = (key, value) => {
    const name = `${key} ${value.toUpperCase()}`;
    if (!numbers.has(name)) numbers.set(name, `${key} ${numbers.size}`);
    return numbers.get(name);
  };
  const hide = (key, value, owner) => {
    if (key === 'memberOf') return numberOf('instanceId', value);
    if (PRIVATE_IDS.includes(key) || texts.includes(key) || (key === 'name' && 'offset' in owner)) {
      return numberOf(key, value);
    }
    return PRIVATE_PATHS.includes(key) ? value.replace(/(?<=.\\)[^\\]+/g, (name) => numberOf('name', name)) : value;
  };
  const walk = (value, key, owner) => {
    if (typeof value === 'string') return hide(key, value, owner);
    if (Array.isArray(value)) return value.map((item) => walk(item, key, owner));
    if (value === null || typeof value !== 'object') return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, walk(item, name, value)]));
  };
  return walk(conclusions);
}

module.exports = { conclusionsOn, countersOn, load, NAMES, patienceFor, record, withoutPrivateValues };
