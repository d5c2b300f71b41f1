'use strict';
// For tests of win-disks/actions.
const { scan } = require('../..');
const simulator = require('../simulator');

// A call that a rule fails is logged as changing nothing, but it was still tried.
const CHANGING = /LOCK|DISMOUNT|UPDATE|REMOVAL|EJECT|VolumeMountPointW$|^CM_(Request|Disable|Enable)/;

async function diskNow(number, kind = 'disk') {
  return (await scan()).disks.find((disk) => disk.number === number && disk.kind === kind);
}

async function volumeNow(name) {
  return (await scan()).volumes.find(({ mountPoints, device }) => mountPoints.includes(name) || device === name);
}

/** Runs an action, and returns its error if any, with the changing calls that it made. It must release all it held. */
async function attempt(action) {
  simulator.resetCounters();
  simulator.startLog();
  const error = await action().then(
    () => null,
    (reason) => reason,
  );
  const changing = simulator.calls().filter(({ changes, call }) => changes || CHANGING.test(call));
  if (simulator.counters().hungCalls === 0) expect(simulator.counters()).toMatchObject({ locks: 0, openHandles: 0 });
  return { error, steps: changing.map(({ call }) => call) };
}

/** The action rejects with `code` before it makes any changing call. */
async function expectRefusal(action, code) {
  const { error, steps } = await attempt(action);
  expect(error).toMatchObject({ name: 'DiskError', code });
  expect(steps).toEqual([]);
  expect(simulator.counters().changingCalls).toBe(0);
  return error;
}

/** Another bay or slot on the USB device of a disk, with a copy of its table and no volume. */
function plugSlotBeside(number, newNumber) {
  const { nodes, ...slot } = simulator.current().disks.find((disk) => disk.number === number);
  const node = { ...nodes[0], instanceId: `${nodes[0].instanceId}1` };
  simulator.plug({ disk: { ...slot, number: newNumber, nodes: [node, ...nodes.slice(1)] } });
}

const SECOND_VOLUME = '\\Device\\HarddiskVolume8';

/** A letterless volume in the second partition of the card in card-reader.json. */
function plugSecondVolume(keys) {
  const fileSystem = { name: 'NTFS', label: 'TWO', serial: '2222-2222', size: 2 ** 30, free: 0, cluster: 4096 };
  const place = { device: SECOND_VOLUME, driveType: 2, extents: [[0, 272629760, 31642353664]] };
  simulator.plug({
    volumes: [{ guid: '22222222-2222-4222-8222-222222222222', mountPoints: [], ...place, fileSystem, ...keys }],
  });
}

/** Puts in a card that differs from the one before in its volume's serial alone. */
function swapCard(number) {
  const card = simulator.removeMedia(number);
  simulator.insertMedia(number, { ...card, fileSystem: { ...card.fileSystem, serial: 'AAAA-BBBB' } });
}

/** Runs `change` while the action waits in the call that `which` names, as `simulator.block` takes it. */
function changingDuring(which, change, action) {
  return async () => {
    simulator.block({ ...which, times: 1 });
    const outcome = action();
    outcome.catch(() => {});
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    await change();
    simulator.release();
    return outcome;
  };
}

module.exports = {
  SECOND_VOLUME,
  attempt,
  changingDuring,
  diskNow,
  expectRefusal,
  plugSecondVolume,
  plugSlotBeside,
  swapCard,
  volumeNow,
};
