'use strict';
// The Windows workflow runs this on the virtual disks that it has attached. Everywhere else it runs on the simulator.
// Each test leaves the machine as it found it.
const { on, once } = require('node:events');
const { listDisks, listVolumes, locate, verifyDisk, watch } = require('win-disks');
const { addMountPoint, lockDisk, removeMountPoint } = require('win-disks/actions');
const { LATE_DISK, MBR, MOUNT_FOLDER, SECTOR, TARGET_DISK } = require('./disks');

const runner = require(process.env.SIMULATOR_ADDON ? './simulated-runner' : './real-runner');

const timeout = 60_000;
const inFolder = (name) => `${runner.folder}\\${name}`;
const fileOf = (disk) => disk.virtual?.file?.toLowerCase();
const attachedDisks = async () => (await listDisks({ timeout })).filter(({ bus }) => bus === 'file-backed');

/** A volume of the attached disks, and never one of the machine's own, with the disk that holds it. */
async function labelled(label) {
  const all = (await attachedDisks()).flatMap((disk) => disk.volumes.map((volume) => ({ disk, volume })));
  const found = all.filter(({ volume }) => volume.label === label);
  expect(found).toHaveLength(1);
  return found[0];
}

async function freeLetter() {
  const taken = (await listVolumes({ timeout })).flatMap(({ mountPoints }) => mountPoints);
  return [...'ZYXWVU'].map((letter) => `${letter}:\\`).find((root) => !taken.includes(root));
}

function emptyFolder() {
  runner.makeFolder(inFolder('empty'));
  return inFolder('empty\\');
}

let watcher;
afterEach(() => watcher?.close());

// No cheap check runs within the hour, so whatever the watcher sees, Windows has announced.
async function startWatching() {
  watcher = watch({ interval: 3_600_000, timeout });
  await once(watcher, 'ready');
}

/** Resolves to the next disk or volume of such an event that `matches`. */
async function next(event, matches) {
  for await (const [subject] of on(watcher, event, { signal: AbortSignal.timeout(2 * timeout) })) {
    if (matches(subject)) return subject;
  }
}

test.each([
  ['gpt.vhdx', 'gpt', ['Lettered', 'In a folder', 'Spare']],
  ['mbr.vhd', 'mbr', ['PRIMARY', 'First logical', 'Second']],
])('%s is the backing file of a disk with its layout', async (name, partitionStyle, labels) => {
  const disks = (await listDisks({ timeout })).filter((disk) => fileOf(disk) === inFolder(name).toLowerCase());
  expect(disks).toMatchObject([{ virtual: { kind: 'file' }, size: 2 ** 30, partitionStyle, isSystem: false }]);
  expect(disks[0].partitions.flatMap(({ volumes }) => volumes.flatMap(({ label }) => label ?? []))).toEqual(labels);
  expect(disks[0].problems).toEqual([]);
});

// With no volume to ask, Windows may keep the name of the file from a handle that has no access.
test('blank.vhdx is an uninitialized disk, and is given no other file', async () => {
  const disks = (await attachedDisks()).filter(({ partitionStyle }) => partitionStyle === 'uninitialized');
  expect(disks).toMatchObject([{ virtual: { kind: 'file' }, partitions: [], volumes: [], problems: [] }]);
  expect([undefined, inFolder('blank.vhdx').toLowerCase()]).toContain(fileOf(disks[0]));
});

test.each([
  ['Lettered', ({ mountPoints }) => mountPoints[0]],
  ['First logical', ({ mountPoints }) => `${mountPoints[0]}not\\there\\yet.txt`],
  ['In a folder', () => inFolder(`${MOUNT_FOLDER}\\file.txt`)],
  ['Second', ({ path }) => path],
])('locate finds the volume %j and its disk', async (label, pathOn) => {
  const { disk, volume } = await labelled(label);
  expect(await locate(pathOn(volume), { timeout })).toMatchObject({
    volume: { path: volume.path },
    disks: [{ instanceId: disk.instanceId }],
  });
});

test("locate puts a backing file on the machine's own disk", async () => {
  const { disks } = await locate(inFolder('gpt.vhdx'), { timeout });
  expect(disks).toHaveLength(1);
  expect(fileOf(disks[0])).toBeUndefined();
});

test.each([
  ['a letter', freeLetter],
  ['a folder', emptyFolder],
])('%s is added and removed, as Windows and a watcher confirm', async (_, findPlace) => {
  const { volume } = await labelled('Spare');
  const place = await findPlace();
  const isSpare = ({ path }) => path === volume.path;
  await startWatching();

  const [mounted] = await Promise.all([next('mount', isSpare), addMountPoint(volume, place)]);
  expect(mounted.mountPoints).toEqual([place]);
  expect(await runner.volumeAt(place)).toBe(volume.path);
  expect((await locate(place, { timeout })).volume.path).toBe(volume.path);

  await Promise.all([next('unmount', isSpare), removeMountPoint(volume, place)]);
  expect(await runner.volumeAt(place)).toBeNull();
});

test('a letter that is taken is refused, and stays with its volume', async () => {
  const [spare, lettered] = [(await labelled('Spare')).volume, (await labelled('Lettered')).volume];
  const [letter] = lettered.mountPoints;
  await expect(addMountPoint(spare, letter)).rejects.toMatchObject({ code: 'ERR_MOUNT_POINT' });
  expect(await runner.volumeAt(letter)).toBe(lettered.path);
});

test('a watcher sees a disk and its letter come and go, and does not keep it from going', async () => {
  await startWatching();
  const anything = () => true;
  const [added, mounted] = await Promise.all([next('add', anything), next('mount', anything), runner.attachLateDisk()]);
  const { disk, volume } = await labelled('Late');
  expect(fileOf(disk)).toBe(inFolder(LATE_DISK).toLowerCase());
  expect([added.instanceId, mounted.path]).toEqual([disk.instanceId, volume.path]);

  const [removed, gone] = await Promise.all([
    next('remove', anything),
    next('unmount', anything),
    runner.detachLateDisk(),
  ]);
  expect([removed.instanceId, gone.path]).toEqual([disk.instanceId, volume.path]);
});

test('isOffline follows a volume that is taken offline and back', async () => {
  const { path } = (await labelled('Target')).volume;
  const volumeNow = async () => (await listVolumes({ timeout })).find((volume) => volume.path === path);
  runner.setTargetVolume('offline');
  try {
    expect(await volumeNow()).toMatchObject({ isOffline: true, state: 'unknown', problems: [] });
  } finally {
    runner.setTargetVolume('online');
  }
  expect(await volumeNow()).toMatchObject({ isOffline: false, state: 'ready', problems: [] });
});

test.each(['path', 'interfacePath'])('fs opens a disk by its %s', async (key) => {
  const { disk } = await labelled('Target');
  expect(runner.readSector(disk[key], 0).readUInt32LE(MBR.signature)).toBe(parseInt(disk.tableId, 16));
});

test('verifyDisk refuses the disk of a protected path, and no other', async () => {
  const [target, other] = [await labelled('Target'), await labelled('Lettered')];
  const protect = [`${target.volume.mountPoints[0]}image.img`];
  await expect(verifyDisk(target.disk, { protect, timeout })).rejects.toMatchObject({ code: 'ERR_PROTECTED' });
  expect(await verifyDisk(other.disk, { protect, timeout })).toMatchObject({ instanceId: other.disk.instanceId });
});

describe('writing to the target disk', () => {
  /** Its path, and a sector of free space in each of its volumes. */
  async function target() {
    const { disk } = await labelled('Target');
    expect(fileOf(disk)).toBe(inFolder(TARGET_DISK).toLowerCase());
    expect(disk.volumes.map(({ mountPoints }) => mountPoints.length)).toEqual([1, 0]);
    return { disk, offsets: disk.partitions.map(({ offset }) => offset + 150 * 2 ** 20) };
  }

  test('is refused inside a volume that is not locked', async () => {
    const { disk, offsets } = await target();
    for (const offset of offsets) {
      const write = () => runner.writeSector(disk.path, offset, runner.readSector(disk.path, offset));
      expect(write).toThrow(expect.objectContaining({ code: 'EPERM' }));
    }
  });

  // The second round puts the table back.
  test.each([true, false])('works under lockDisk, whose release shows the new table (active: %s)', async (isActive) => {
    const { disk, offsets } = await target();
    const lock = await lockDisk(disk, { protect: [runner.folder], timeout });
    try {
      // A scan in the middle must mount nothing.
      await listDisks({ timeout });
      const pattern = Buffer.alloc(SECTOR, isActive ? 0x5a : 0);
      for (const offset of offsets) runner.writeSector(lock.disk.path, offset, pattern);
      for (const offset of offsets) expect(runner.readSector(lock.disk.path, offset)).toEqual(pattern);
      const table = runner.readSector(lock.disk.path, 0);
      table[MBR.firstActiveFlag] = isActive ? 0x80 : 0;
      runner.writeSector(lock.disk.path, 0, table);
    } finally {
      await lock.release();
    }
    expect((await labelled('Target')).disk).toMatchObject({
      partitions: [{ isActive }, { isActive: false }],
      volumes: [{ state: 'ready' }, { state: 'ready' }],
      problems: [],
    });
  });
});
