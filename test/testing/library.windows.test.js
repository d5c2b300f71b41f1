'use strict';
// The library on the simulator keeps the fake's contract, and the two give the same answers.
const library = require('../..');
const actions = require('../../dist/actions');
const { EXAMPLE_NAMES, createFake } = require('../../dist/testing');
const simulator = require('../simulator');
const { PATIENT } = require('../support/patience');
const { describeContract, failureOf } = require('./contract');
const { machineNamed } = require('./example-machines');
const { EVERYTHING, snapshotOf } = require('./simulated');

const SERVICE_VETO = 4;

const byDevice = (a, b) => a.device.localeCompare(b.device);
/** A snapshot does not hold a virtual disk's removal policy. */
const inSnapshot = (drive) => (drive.isVirtual ? { ...drive, isRemovable: undefined } : drive);

function start(name, { elevated }) {
  simulator.load(machineNamed(name), { elevated });
  return {
    ...library,
    ...actions,
    plug: simulator.plug,
    unplug: ({ instanceId }) => simulator.unplug(instanceId),
    setVeto: ({ instanceId }, veto) =>
      simulator.update(instanceId, { veto: veto ? { type: SERVICE_VETO, name: veto.name } : undefined }),
  };
}

describeContract(start);

test.each(EXAMPLE_NAMES)('the example %s is fresh; if not, `npm run examples`', async (name) => {
  expect(await createFake(name).scan(EVERYTHING)).toEqual(await snapshotOf(name));
});

test.each([
  'workstation',
  'server',
  'card-reader',
  'dynamic-disks',
  'details/storage-spaces',
  'field/vhd-boot-from-usb',
  'field/file-disk-boot',
  'field/sas-two-paths',
  'field/ufs-firmware-luns',
  'field/veracrypt',
])('a fake of %s has the same disks under each path', async (name) => {
  const snapshot = await snapshotOf(name);
  const paths = [...snapshot.volumes.map(({ path }) => path), '\\\\nas\\x', '\\\\localhost\\x', 'Q:\\'];
  const idsOf = (disks) => disks.map(({ instanceId }) => instanceId);
  const ask = (api) => paths.map((path) => api.disksUnder(path, PATIENT).then(idsOf, ({ code }) => code));
  expect(await Promise.all(ask(createFake(snapshot)))).toEqual(await Promise.all(ask(library)));
});

describe.each([
  'workstation',
  'server',
  'card-reader',
  'details/storage-spaces',
  'details/desktop',
  'usb-devices',
  'dynamic-disks',
])('a fake of %s', (name) => {
  let snapshot;
  beforeAll(async () => (snapshot = await snapshotOf(name)));

  /** What `ask` gives on a fresh fake, and what it gives on the freshly loaded machine. */
  const bothOf = async (ask) => [await ask(createFake(snapshot)), await ask(start(name, { elevated: true }))];
  const expectSame = async (ask) => {
    const [fake, real] = await bothOf(ask);
    expect(fake).toEqual(real);
  };

  test.each(['nothing', 'optical', ...Object.keys(EVERYTHING)])('lists the same with %s', (option) => {
    const options = { ...PATIENT, [option]: true };
    return expectSame(async (api) => [await api.listDisks(options), await api.listVolumes(options)]);
  });

  test('locates the same', () => {
    const paths = [...snapshot.volumes.flatMap(({ path, mountPoints }) => [path, ...mountPoints]), '\\\\nas\\x\\y'];
    return expectSame(async (api) => (await api.locateAll(paths, PATIENT)).map((it) => it.value ?? it.reason.code));
  });

  test("gives drivelist's list the same", () =>
    expectSame(async (api) =>
      (await api.list(PATIENT))
        .map(inSnapshot)
        .filter(({ device }) => device)
        .sort(byDevice),
    ));

  test.each(['eject', 'disable', 'enable'])('does the same on %s of each disk', async (action) => {
    for (const disk of snapshot.disks) {
      await expectSame(async (api) => [
        disk.name,
        await failureOf(api[action](action === 'enable' ? disk.instanceId : disk)),
        await api.listVolumes(PATIENT),
        await api.listDisks({ ...PATIENT, optical: true }),
      ]);
    }
  });

  test('does the same on a new mount point for each volume', async () => {
    for (const volume of snapshot.volumes) {
      const [first] = volume.mountPoints;
      const change = (api) => (first ? api.removeMountPoint(volume, first) : api.addMountPoint(volume, 'X:'));
      await expectSame(async (api) => [volume.path, await failureOf(change(api)), await api.listVolumes(PATIENT)]);
    }
  });
});
