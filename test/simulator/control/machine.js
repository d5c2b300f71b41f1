'use strict';
// Loading a machine, and changing it while it runs.
const { big } = require('../encode/bytes');
const { encodeMachine } = require('../encode');
const { readMachine, toJson } = require('../machine-file');
const native = require('../native');
const { commit, findDevice, readState, volumesOn } = require('./state');

const BITLOCKER_LOCKED = 0x80310000;

/**
 * Replaces the machine with an object, a file, or a name in test/machines; `overrides` replace its top-level keys.
 * Hung calls fail as if unplugged; counters, rules, costs, latency and the log start afresh. No notification is sent.
 */
function load(machine, overrides) {
  const description = { ...(typeof machine === 'string' ? readMachine(machine) : machine), ...overrides };
  const { settings, disks, volumes } = encodeMachine(description);
  native.load(settings, disks, volumes);
  return description;
}

/** The machine as it is now, in the format of a machine file. */
function current() {
  const { settings, disks, volumes } = readState();
  return {
    ...settings,
    disks: disks.map(({ facts }) => facts),
    volumes: volumes.map(({ facts }) => facts),
  };
}

/** Replaces top-level keys, such as `letters`, `links`, `pageFiles` or `elevated`. Windows announces none of them. */
function configure(patch) {
  const state = readState();
  commit(state, { settings: { ...state.settings, ...patch } });
}

/** Attaches a disk, volumes, or both. */
function plug({ disk, volumes = [] }) {
  const put = volumes.map((facts) => ({ facts }));
  commit(readState(), { put: disk ? [{ isDisk: true, facts: disk }, ...put] : put });
}

/** Pulls out a volume, or a disk with its volumes. Returns what `plug` takes to put it back. */
function unplug(target) {
  const state = readState();
  const device = findDevice(state, target);
  commit(state, { remove: [device.key] });
  if (!device.isDisk) return { volumes: [device.facts] };
  return { disk: device.facts, volumes: volumesOn(state, device).map(({ facts }) => facts) };
}

const isLocked = ({ faults }) => faults?.fileSystem >>> 0 === BITLOCKER_LOCKED;
const isProtected = ({ readOnly, writeProtected }) => Boolean(readOnly || writeProtected);

// Each event, and what has to change for Windows to send it.
const EVENTS = {
  nameChange: (facts) => facts.mountPoints,
  volumeChange: (facts) => [facts.fileSystem?.label, facts.fileSystem?.name, facts.fileSystem?.serial],
  fveChange: (facts) => [isLocked(facts), facts.bitLocker],
  layoutChange: (facts) => facts.layout,
  sizeChange: (facts) => facts.fileSystem?.size,
};

function eventsBetween(before, after) {
  // No event is documented for an unlock.
  if (isLocked(before) && !isLocked(after)) return [];
  return Object.keys(EVENTS).filter((name) => toJson(EVENTS[name](after)) !== toJson(EVENTS[name](before)));
}

/** Replaces keys of a disk or volume. `patch` is an object, or a function from the present keys to one. */
function update(target, patch) {
  const state = readState();
  const device = findDevice(state, target);
  const facts = { ...device.facts, ...(typeof patch === 'function' ? patch(device.facts) : patch) };
  const events = eventsBetween(device.facts, facts).map((name) => ({ key: device.key, name }));
  // A file system is read-only when its disk is.
  const affected = isProtected(facts) === isProtected(device.facts) ? [] : volumesOn(state, device);
  commit(state, { put: [{ ...device, facts }, ...affected], events });
}

const updateFileSystem = (volume, patch) =>
  update(volume, ({ fileSystem }) => ({ fileSystem: { ...fileSystem, ...patch } }));

const relabel = (volume, label) => updateFileSystem(volume, { label });
const setFreeSpace = (volume, free) => updateFileSystem(volume, { free });
const resizeFileSystem = (volume, size) => updateFileSystem(volume, { size });
const setMountPoints = (volume, mountPoints) => update(volume, { mountPoints });

/** Adds to a disk's I/O totals. `queueDepth` is no total, and is replaced. */
function advanceCounters(disk, { queueDepth, ...added }) {
  update(disk, ({ counters }) => {
    const totals = Object.entries(added).map(([name, amount]) => [name, big(counters?.[name]) + big(amount)]);
    return { counters: { ...counters, ...Object.fromEntries(totals), queueDepth: queueDepth ?? counters?.queueDepth } };
  });
}

/** Adds faults to a device's own; `null` removes one. Calls that already hang stay hung until `release`. */
const setFaults = (target, added) => update(target, ({ faults }) => ({ faults: { ...faults, ...added } }));
const clearFaults = (target) => update(target, { faults: undefined });

/** Sends one event to the handles registered on a device, and changes nothing. */
function announce(target, name) {
  const state = readState();
  commit(state, { events: [{ key: findDevice(state, target).key, name }] });
}

module.exports = {
  advanceCounters,
  announce,
  clearFaults,
  configure,
  current,
  load,
  plug,
  relabel,
  resizeFileSystem,
  setFaults,
  setFreeSpace,
  setMountPoints,
  unplug,
  update,
};
