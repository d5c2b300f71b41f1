'use strict';
// For the tests of hangs and faults. Nothing here depends on how fast the machine is.
const { scan } = require('../..');
const simulator = require('../simulator');

/** Longer than a test may take: a call that waits for this deadline fails its test. */
const NEVER = 3_600_000;
const EVERYTHING = { timeout: NEVER, health: true, network: true };

const problemsIn = ({ disks = [], volumes = [], problems = [] }) => [
  ...[...disks, ...volumes].flatMap((device) => device.problems),
  ...problems,
];

const timeoutsIn = (snapshot) => problemsIn(snapshot).filter(({ code }) => code === 'timeout');

/** A scan with no timeout in it. A released call needs a moment to return, and until then it counts as stuck. */
async function answeredScan(options = EVERYTHING) {
  let snapshot;
  await simulator.waitFor(async () => timeoutsIn((snapshot = await scan(options))).length === 0);
  return snapshot;
}

/** Resolves once no handle is open and no call is stuck. Idle threads may remain. */
const nothingHeld = () => simulator.idle({ except: ['threads'] });

/** Loads a machine with no call left over from another test, and resolves to its healthy snapshot. */
async function startOn(machine, options = EVERYTHING) {
  simulator.load(machine);
  const healthy = await answeredScan(options);
  await nothingHeld();
  simulator.resetCounters();
  return healthy;
}

const callsHang = (count) => simulator.waitFor(({ hungCalls }) => hungCalls === count);

/** Two generated disks, C: and D:, and a stick that is disk 2 and E:. */
function smallMachine() {
  const machine = simulator.generateMachine({ disks: 2 });
  const stick = simulator.usbStick({ number: 2, letter: 'E' });
  return { ...machine, disks: [...machine.disks, stick.disk], volumes: [...machine.volumes, ...stick.volumes] };
}

const volumeAt = ({ volumes }, mountPoint) => volumes.find(({ mountPoints }) => mountPoints.includes(mountPoint));

module.exports = {
  EVERYTHING,
  NEVER,
  answeredScan,
  callsHang,
  nothingHeld,
  problemsIn,
  smallMachine,
  startOn,
  timeoutsIn,
  volumeAt,
};
