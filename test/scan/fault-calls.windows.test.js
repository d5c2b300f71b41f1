'use strict';
const { scan } = require('../..');
const simulator = require('../simulator');
const { EVERYTHING, problemsIn } = require('../support/scans');
const sweep = require('../support/sweep');

const { LIST_CALLS, changedDevices, distinct, heldHandles, mixedMachine, nameOf, recordScan, ruleFor } = sweep;

const BROKEN = [2, 3, 5, 31, 32, 55, 121, 433, 483, 995, 1110, 1117, 1167];
const ORDINARY = [1, 19, 21, 50, 87, 1005, 1112];
const SHORT_BUFFER = [24, 122, 234];
// Out of memory, invalid node, failure, buffer too small, access denied. "No such node" also ends a chain of parents.
const CONFIGURATION = [0x02, 0x05, 0x13, 0x1a, 0x33];
const SOFTWARE = [5, 8, 13, 87, 122, 1450, 0xe000020b];

function codesFor({ api, isDeviceCall }) {
  if (api.startsWith('CM_')) return CONFIGURATION;
  return isDeviceCall ? [...BROKEN, ...ORDINARY, ...SHORT_BUFFER] : SOFTWARE;
}

let healthy;
let calls;
beforeAll(async () => ({ healthy, calls } = await recordScan(mixedMachine())));

/** Scans under one rule, and returns what is wrong with the outcome. */
async function faultsAfter(which, code) {
  simulator.clearRules();
  simulator.resetCounters();
  simulator.startLog();
  simulator.fail(which, code);
  const outcome = await scan(EVERYTHING).catch((error) => error);
  const hit = typeof which === 'number' ? simulator.calls()[which - 1] : which;
  const faults = heldHandles() > 0 ? ['a handle stays open'] : [];
  if (LIST_CALLS.includes(hit.call)) {
    if (outcome.code !== 'ERR_ENUMERATION' || outcome.call !== hit.call) faults.push('the list does not fail');
  } else {
    faults.push(...(outcome.disks ? faultsIn(outcome, hit, code) : [`it rejects: ${outcome.message}`]));
  }
  return faults.map((fault) => `${hit.call} of ${hit.device} gives ${code}: ${fault}`);
}

function faultsIn(snapshot, { device, call }, code) {
  const faults = [];
  if (snapshot.disks.length !== healthy.disks.length) faults.push('the disks are not all there');
  if (snapshot.volumes.length !== healthy.volumes.length) faults.push('the volumes are not all there');
  const changed = changedDevices(healthy, snapshot).map(nameOf);
  // A letter's or a shared node's call names no device. A subst drive's questions go to the volume behind it.
  const bystanders = changed.filter((name) => name !== device && name !== 'O:\\');
  if (device && bystanders.length > 0) faults.push(`it changes ${bystanders}`);
  const isOrdinary = ORDINARY.includes(code) || call === 'GetDriveTypeW';
  if (changed.length > 0 && !isOrdinary && problemsIn(snapshot).length === 0) faults.push('no problem tells of it');
  const systemId = healthy.disks[0].instanceId.toUpperCase();
  if (!snapshot.disks.find((disk) => disk.instanceId.toUpperCase() === systemId)?.isSystem) {
    faults.push('the system disk is not marked');
  }
  return faults;
}

test('the machine is healthy, and takes a scan through all its calls', () => {
  expect(problemsIn(healthy)).toEqual([]);
  expect(new Set(calls.map(({ call }) => call)).size).toBeGreaterThanOrEqual(29);
});

test('each call fails in turn', async () => {
  const faults = [];
  // Threads take the numbers in another order each time, so the log says which call was hit.
  for (let number = 1; number <= calls.length; number += 1) faults.push(...(await faultsAfter(number, 31)));
  expect(faults).toEqual([]);
});

test('each kind of call fails with each code of its kind, and on each device', async () => {
  const faults = [];
  const targets = distinct(calls);
  for (const name of new Set(targets.map(({ call }) => call))) {
    const alike = targets.filter(({ call }) => call === name);
    const codes = codesFor(alike[0]);
    // Codes and devices take turns: every pairing of the two would take minutes, and reach no other line.
    for (let turn = 0; turn < Math.max(codes.length, alike.length); turn += 1) {
      faults.push(...(await faultsAfter(ruleFor(alike[turn % alike.length]), codes[turn % codes.length])));
    }
  }
  expect(faults).toEqual([]);
});

// The log has one name for all storage properties, so a rule cannot single one out.
test.each([
  ['descriptor', 1],
  ['alignment', 0],
  ['seekPenalty', 0],
  ['adapterSerial', 0],
  ['health', 0],
  ['wwn', 2],
])('the property "%s" alone fails with each code, and is a problem unless it is unsupported', async (fault, number) => {
  for (const code of [...BROKEN, 1, 50, 87]) {
    simulator.setFaults(number, { [fault]: code });
    const snapshot = await scan(EVERYTHING);
    simulator.clearFaults(number);
    expect(faultsIn(snapshot, { device: `PhysicalDrive${number}` }, code)).toEqual([]);
    expect(new Set(problemsIn(snapshot).map(({ win32 }) => win32))).toEqual(
      new Set(BROKEN.includes(code) ? [code] : []),
    );
  }
});

test.each([
  [5, 'access-denied'],
  [32, 'access-denied'],
  [2, 'gone'],
  [433, 'gone'],
  [1167, 'gone'],
  [1117, 'failed'],
])('error %d is the problem "%s", and stops no other query', async (win32, code) => {
  const call = 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX';
  simulator.fail({ call, device: 1 }, win32);
  const { partitions, serial, isReadOnly } = healthy.disks[1];
  const { disks } = await scan(EVERYTHING);
  expect(disks[1]).toMatchObject({ size: null, partitions, serial, isReadOnly, problems: [{ code, call, win32 }] });
});

test('a swapped medium, reported once to any query, costs nothing', async () => {
  for (const { call, device } of distinct(calls.filter(({ api }) => api === 'DeviceIoControl'))) {
    simulator.fail({ call, device, times: 1 }, 1110);
    expect([call, changedDevices(healthy, await scan(EVERYTHING))]).toEqual([call, []]);
  }
});
