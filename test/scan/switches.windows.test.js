'use strict';
// Where Windows' behaviour is in doubt, the answer must be right either way.
const { locateAll, scan } = require('../..');
const { placeOf } = require('../support/expectations');
const { violationsOf } = require('../support/invariants');
const { PATIENT, hasHang } = require('../support/patience');
const simulator = require('../simulator');

const MACHINES = simulator
  .machineNames()
  .map((name) => [name, simulator.readMachine(name)])
  .filter(([, machine]) => !hasHang(machine));
const namesOf = (keeps) => simulator.SWITCHES.filter(({ keepsFacts }) => keepsFacts === keeps).map(({ name }) => name);

async function observe(machine, switches) {
  simulator.load(machine, { switches });
  const snapshot = await scan({ ...PATIENT, health: true });
  const results = await locateAll(Object.keys(machine.expect?.locate ?? {}), PATIENT);
  const places = results.map(({ value, reason }) => reason?.code ?? placeOf(value));
  return { snapshot: { ...snapshot, takenAt: new Date(0).toISOString() }, places };
}

const plain = {};
beforeAll(async () => {
  for (const [name, machine] of MACHINES) plain[name] = await observe(machine, []);
});

// Between them, these have a device for each switch to act on.
const VARIED = ['card-reader', 'mirrored-system', 'server', 'shadowed-letters', 'usb-devices'];

test.each(namesOf(true))('%s changes nothing', async (name) => {
  for (const [key, machine] of MACHINES.filter(([key]) => VARIED.includes(key))) {
    expect({ key, ...(await observe(machine, [name])) }).toEqual({ key, ...plain[key] });
  }
});

test.each(MACHINES)('all of those at once change nothing on %s', async (name, machine) => {
  expect(await observe(machine, namesOf(true))).toEqual(plain[name]);
});

describe('a switch that withholds a fact', () => {
  test.each(MACHINES)('leaves %s sound, with no fewer system disks', async (name, machine) => {
    const { snapshot, places } = await observe(machine, namesOf(false));
    expect(violationsOf(snapshot)).toEqual([]);
    expect(places).toEqual(plain[name].places);
    const systemDisks = ({ disks }) => disks.filter(({ isSystem }) => isSystem).map(({ instanceId }) => instanceId);
    expect(systemDisks(snapshot)).toEqual(expect.arrayContaining(systemDisks(plain[name].snapshot)));
  });

  const efiPartition = { kind: 'efi', volumes: [] };
  const roles = ['windows', 'boot-loader', 'page-file'];
  const denied = [{ code: 'access-denied' }];
  test.each([
    ['efiVolumeHidden', 'laptop', 0, { partitions: [efiPartition, {}, {}, {}], systemRoles: roles }],
    ['offlineHasNoLayout', 'server', 2, { isOffline: true, hasMedia: true, partitionStyle: null, problems: [] }],
    ['attributesUnsupported', 'card-reader', 0, { isOffline: null, isReadOnly: true, problems: [] }],
    ['backingFileDenied', 'server', 3, { virtual: { kind: 'file', file: null }, problems: denied }],
    ['folderMountsWaitForHost', 'server', 1, { volumes: [{ mountPoints: ['S:\\', 'C:\\Mounts\\SQL Data\\'] }] }],
  ])('%s shows as such on %s', async (name, machine, index, expected) => {
    simulator.load(machine, { switches: [name] });
    expect((await scan(PATIENT)).disks[index]).toMatchObject(expected);
  });
});
