'use strict';
// The addon keeps each device's description, so that every Worker edits the same machine.
const { encodeDisk, isOptical, numberOf } = require('../encode/disk');
const { encodeSettings } = require('../encode/settings');
const { encodeVolume, indexDisks, placeOf } = require('../encode/volume');
const native = require('../native');
const { checkSwitches } = require('../switches');

/** What is left of a volume when its medium is taken out. */
function emptied(volume) {
  const extents = volume.extents && [[volume.extents[0][0], 0, 0]];
  return { ...volume, extents, fileSystem: undefined, openFiles: undefined };
}

/** The machine now, with what addons have changed. A device is `{ key, isDisk, facts }`. */
function readState() {
  const { settings, disks, volumes } = native.describe();
  return {
    settings: JSON.parse(settings),
    disks: disks.map(({ key, description, hasMedia, enabled, asleep }) => {
      const facts = { ...JSON.parse(description), disabled: !enabled || undefined, asleep: asleep || undefined };
      return { key, isDisk: true, facts: hasMedia ? facts : { ...facts, size: null, layout: undefined } };
    }),
    volumes: volumes.map(({ key, description, mountPoints, dismounted, emptied: isEmpty }) => {
      const facts = { ...JSON.parse(description), mountPoints, dismounted: dismounted || undefined };
      return { key, isDisk: false, facts: isEmpty ? emptied(facts) : facts };
    }),
  };
}

function namesOf({ isDisk, facts }) {
  if (!isDisk) return [facts.device, facts.guid, `\\\\?\\Volume{${facts.guid}}`, ...facts.mountPoints];
  const name = `${isOptical(facts) ? 'CdRom' : 'PhysicalDrive'}${numberOf(facts)}`;
  return [name, `\\\\.\\${name}`, facts.nodes[0].instanceId];
}

/** Finds a disk by number, name, path or instance id, or a volume by mount point, NT name, GUID or GUID path. */
function findDevice(state, target) {
  const plain = (name) => name?.toUpperCase().replace(/\\$/, '');
  const wanted = plain(typeof target === 'number' ? `PhysicalDrive${target}` : target);
  const found = [...state.disks, ...state.volumes].find((device) => namesOf(device).map(plain).includes(wanted));
  if (!found || !wanted) throw new RangeError(`the machine has no disk or volume ${target}`);
  return found;
}

const keyOf = (target) => (target === undefined ? 0 : findDevice(readState(), target).key);

function volumesOn(state, { facts: disk }) {
  return state.volumes.filter(({ facts }) => {
    const { optical, diskNumbers } = placeOf(facts);
    return optical === isOptical(disk) && diskNumbers.includes(numberOf(disk));
  });
}

/** Applies one change. `put` holds devices: with a key they replace that one, without they arrive. */
function commit(state, { settings, put = [], remove, events }) {
  const switches = new Set(checkSwitches((settings ?? state.settings).switches ?? []));
  const disks = put.filter((device) => device.isDisk);
  const diskIndex = indexDisks([...state.disks, ...disks].map(({ facts }) => facts));
  const volumes = put.filter((device) => !device.isDisk);
  native.change({
    ...(settings && { settings: encodeSettings(settings) }),
    disks: disks.map(({ key, facts }) => ({ ...encodeDisk(facts, switches, state.disks.length), key })),
    volumes: volumes.map(({ key, facts }) => ({ ...encodeVolume(facts, diskIndex, switches), key })),
    remove,
    events,
  });
}

module.exports = { commit, emptied, findDevice, keyOf, readState, volumesOn };
