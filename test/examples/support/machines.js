'use strict';
// The laptop with a test's drives, on the fake and on the simulator. Both take the same changes.
const MIB = 2 ** 20;
const BITLOCKER_LOCKED = 0x80310000;

/** `id` tells drives apart, and `format` one formatting from the next. */
function withDefaults(drive) {
  const { id = drive.number, format = id } = drive;
  const defaults = { label: 'OLD', size: 8 * MIB, free: 4 * MIB, sector: 512, state: 'ready' };
  return { ...defaults, id, serial: `ABCD-${String(format).padStart(4, '0')}`, ...drive };
}

function fakeMachine() {
  const { createFake, makeDisk, makeVolume } = require('win-disks/testing');
  const fake = createFake('laptop');
  const diskOf = (number) => fake.listDisksSync().find((disk) => disk.number === number);

  function plug(drive) {
    const { number, id, letter, label, serial, size, free, sector, state, isHardDisk, isFailing } = withDefaults(drive);
    const fileSystem = state === 'ready' && { label, serial, size: size - 2 * MIB, free };
    const disk = makeDisk({
      number,
      size,
      name: 'Acme Stick USB Device',
      serial: `STICK${id}`,
      usb: { serial: `STICK${id}` },
      partitionStyle: 'mbr',
      tableId: String(id).padStart(8, '0'),
      logicalSectorSize: sector,
      hasRemovableMedia: !isHardDisk,
      health: isFailing === undefined ? null : { status: isFailing ? 'failing' : 'ok' },
      volumes: [makeVolume({ mountPoints: [`${letter}:\\`], state, ...fileSystem })],
    });
    fake.plug(disk);
  }

  return {
    modules: { 'win-disks': fake, 'win-disks/actions': fake },
    plug,
    change: plug,
    unplug: (number) => fake.unplug(diskOf(number)),
    veto: (number) => fake.setVeto(diskOf(number), { kind: 'service', name: 'WSearch' }),
    work: (number, totals) => fake.setCounters(diskOf(number), totals),
  };
}

function simulatedMachine() {
  const simulator = require('../../simulator');
  simulator.load('laptop', { elevated: true });

  function factsOf(drive) {
    const { label, serial, size, free, sector, state, isHardDisk, isFailing, ...stick } = withDefaults(drive);
    const { disk, volumes } = simulator.usbStick({ ...stick, size });
    Object.assign(disk, { logicalSector: sector, predictFailure: isFailing, counters: {} });
    disk.descriptor.removableMedia = !isHardDisk;
    const fileSystem = { ...volumes[0].fileSystem, label, serial, size: size - 2 * MIB, free };
    volumes[0].fileSystem = state === 'unrecognized' ? undefined : fileSystem;
    if (state === 'locked') volumes[0].faults = { fileSystem: BITLOCKER_LOCKED };
    return { disk, volumes };
  }

  return {
    modules: { 'win-disks': require('win-disks'), 'win-disks/actions': require('win-disks/actions') },
    plug: (drive) => simulator.plug(factsOf(drive)),
    change(drive) {
      const { disk, volumes } = factsOf(drive);
      simulator.update(drive.number, disk);
      simulator.update(volumes[0].device, volumes[0]);
    },
    unplug: simulator.unplug,
    veto: (number) => simulator.update(number, { veto: { type: 4, name: 'WSearch' } }),
    work: simulator.advanceCounters,
  };
}

module.exports = { fake: fakeMachine, simulator: simulatedMachine };
