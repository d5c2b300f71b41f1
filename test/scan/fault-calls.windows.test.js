'use strict';
const { scan } = require('../..');
const simulator = require('../simulator');
const { EVERYTHING, problemsIn } = require('../support/scans');
const sweep = require('../support/sweep');

const { LIST_CALLS, SWEEPS, bystandersOf, changedDevices, distinct, heldHandles, recordScan, ruleFor } = sweep;

const BROKEN = [2, 3, 5, 31, 32, 55, 121, 433, 483, 995, 1110, 1117, 1167];
const ORDINARY = [1, 19, 21, 50, 87, 1005, 1112];
// These are how a driver says that the device has not told it an optional fact.
const DOES_NOT_SAY = [21, 24, 31];
const NOT_FOUND = [2, 3];
const SHORT_BUFFER = [24, 122, 234];
// Out of memory, invalid node, failure, buffer too small, access denied. "No such node" also ends a chain of parents.
const CONFIGURATION = [0x02, 0x05, 0x13, 0x1a, 0x33];
const SOFTWARE = [5, 8, 13, 87, 122, 1450, 0xe000020b];

function codesFor({ api, isDeviceCall }) {
  if (api.startsWith('CM_')) return CONFIGURATION;
  return isDeviceCall ? [...BROKEN, ...ORDINARY, ...SHORT_BUFFER] : SOFTWARE;
}

const isOptionalQuery = ({ call, argument }) =>
  /PREDICT|CLUSTER|USB/.test(call) || (/QUERY_PROPERTY/.test(call) && argument !== 'descriptor');
const isShell = ({ call }) => /^(Co|SH|PS|IShell)/.test(call);
const opensHubOrRoot = ({ call, argument }) => call === 'CreateFileW' && /\{f18a0e88-.*\}$|\\$/.test(argument);
const mayBeClosed = (hit) => isShell(hit) || opensHubOrRoot(hit) || /CSV|PERSISTENT/.test(hit.call);

/** Whether the code is one way in which a sound machine declines to answer that call. */
function isOrdinary(hit, code) {
  if (ORDINARY.includes(code) || hit.call === 'GetDriveTypeW') return true;
  // The shell does not know every volume, and has codes of its own.
  if (isShell(hit) && (NOT_FOUND.includes(code) || code >= 2 ** 31)) return true;
  if (mayBeClosed(hit) && code === 5) return true;
  return (isOptionalQuery(hit) || mayBeClosed(hit)) && DOES_NOT_SAY.includes(code);
}

let healthy;
let calls;
let options;

async function record(chosen) {
  ({ options } = chosen);
  ({ healthy, calls } = await recordScan(chosen.machine(), options));
}

/** Scans under one rule, and returns what is wrong with the outcome. */
async function faultsAfter(rule, code) {
  simulator.clearRules();
  simulator.startLog();
  simulator.fail(rule, code);
  const outcome = await scan(options).catch((error) => error);
  const isHit = ({ call, device, error }) => call === rule.call && error === code && device === (rule.device ?? null);
  const hits = simulator.calls().filter(isHit);
  const faults = heldHandles() > 0 ? ['a handle stays open'] : [];
  if (hits.length === 0) {
    faults.push('the call is not made');
  } else if (LIST_CALLS.includes(rule.call)) {
    if (outcome.code !== 'ERR_ENUMERATION' || outcome.call !== rule.call) faults.push('the list does not fail');
  } else {
    faults.push(...(outcome.disks ? faultsIn(outcome, hits, code) : [`it rejects: ${outcome.message}`]));
  }
  return faults.map((fault) => `${rule.call} ${hits[0]?.argument} of ${rule.device} gives ${code}: ${fault}`);
}

function faultsIn(snapshot, hits, code) {
  const faults = [];
  if (snapshot.disks.length !== healthy.disks.length) faults.push('the disks are not all there');
  if (snapshot.volumes.length !== healthy.volumes.length) faults.push('the volumes are not all there');
  // A letter's or a shared node's call names no device.
  const bystanders = hits[0].device ? bystandersOf(hits[0].device, healthy, snapshot) : [];
  if (bystanders.length > 0) faults.push(`it changes ${bystanders}`);
  const isUntold = changedDevices(healthy, snapshot).length > 0 && problemsIn(snapshot).length === 0;
  if (isUntold && !hits.every((hit) => isOrdinary(hit, code))) faults.push('no problem tells of it');
  const systemId = healthy.disks.find(({ isSystem }) => isSystem).instanceId.toUpperCase();
  if (!snapshot.disks.find((disk) => disk.instanceId.toUpperCase() === systemId)?.isSystem) {
    faults.push('the system disk is not marked');
  }
  return faults;
}

describe.each(SWEEPS)('$name', (chosen) => {
  beforeAll(() => record(chosen));

  test('has no problem on a healthy machine, and goes through all its calls', () => {
    expect(problemsIn(healthy)).toEqual([]);
    expect(new Set(calls.map(({ call }) => call)).size).toBeGreaterThanOrEqual(options.details ? 38 : 29);
  });

  test('each call fails in turn', async () => {
    const faults = [];
    for (const rule of sweep.singleRules(calls)) faults.push(...(await faultsAfter(rule, 1117)));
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

  test('a swapped medium, reported once to any query of a disk or volume, costs nothing', async () => {
    const queries = calls.filter(({ api, call }) => api === 'DeviceIoControl' && !call.includes('USB'));
    for (const { call, device } of distinct(queries)) {
      simulator.fail({ call, device, times: 1 }, 1110);
      expect([call, changedDevices(healthy, await scan(options))]).toEqual([call, []]);
    }
  });
});

describe('one query', () => {
  beforeAll(() => record(SWEEPS[0]));

  // The log has one name for all storage properties, so a rule cannot single one out.
  test.each([
    ['descriptor', 1],
    ['alignment', 0],
    ['seekPenalty', 0],
    ['adapterSerial', 0],
    ['health', 0],
    ['wwn', 2],
  ])('for the property "%s" fails with each code, and is a problem unless that is ordinary', async (fault, number) => {
    const hit = { call: 'IOCTL_STORAGE_QUERY_PROPERTY', argument: fault, device: `PhysicalDrive${number}` };
    for (const code of [...BROKEN, 1, 50, 87]) {
      simulator.setFaults(number, { [fault]: code });
      const snapshot = await scan(EVERYTHING);
      simulator.clearFaults(number);
      expect(faultsIn(snapshot, [hit], code)).toEqual([]);
      const told = new Set(problemsIn(snapshot).map(({ win32 }) => win32));
      expect(told).toEqual(new Set(isOrdinary(hit, code) ? [] : [code]));
    }
  });

  test.each([
    [5, 'access-denied'],
    [32, 'access-denied'],
    [2, 'gone'],
    [433, 'gone'],
    [1167, 'gone'],
    [1117, 'failed'],
  ])('that gives %d is the problem "%s", and stops no other query', async (win32, code) => {
    const call = 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX';
    simulator.fail({ call, device: 1 }, win32);
    const { partitions, serial, isReadOnly } = healthy.disks[1];
    const { disks } = await scan(EVERYTHING);
    expect(disks[1]).toMatchObject({ size: null, partitions, serial, isReadOnly, problems: [{ code, call, win32 }] });
  });
});
