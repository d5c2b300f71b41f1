'use strict';
// A simulated machine to which seeded random things happen: plugs, cards, letters, labels, faults and hangs.
const simulator = require('../simulator');

const MIB = 2 ** 20;
const [HARD_DISK, READER] = [1, 2];
const NUMBERS = [3, 4, 5, 6];
const MOUNT_POINTS = ['K:\\', 'L:\\', 'M:\\', 'N:\\', 'P:\\', 'C:\\a\\', 'C:\\b\\'];
/** The last two have no serial, and take turns on one port. */
const STICKS = [{ id: 11 }, { id: 12 }, { id: 13, port: 13, hasSerial: false }, { id: 14, port: 13, hasSerial: false }];
const DISK_CALLS = ['all', 'open', 'number', 'descriptor', 'geometry', 'layout', 'attributes', 'writable', 'verify'];
const VOLUME_CALLS = ['all', 'open', 'extents', 'fileSystem', 'label', 'space', 'clusterSize', 'mountPoints'];
const FAULTS = ['hang', 'hang', 'hang', 21, 31, 32, 121, 433, 1117, 1392];

function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** An SSD with C:, a hard disk with D:, and a card reader with H:. */
function load(switches) {
  const machine = simulator.generateMachine({ disks: 2 });
  Object.assign(machine.disks[HARD_DISK], { seekPenalty: true, predictFailure: false, temperature: 30 });
  const { disk, volumes } = simulator.usbStick({ number: READER, letter: 'H' });
  disk.descriptor.product = 'Card Reader';
  simulator.load(
    { ...machine, disks: [...machine.disks, disk], volumes: [...machine.volumes, ...volumes] },
    { switches },
  );
}

/** Loads the machine. `step()` then changes it once, and `heal()` ends all faults. */
function startLife(seed, switches) {
  const { below, pick } = randomFrom(seed);
  const isAnnounced = !switches.includes('notificationsAbsent');
  const plugged = new Map();
  let serial = 0;
  load(switches);

  const disks = () => simulator.current().disks;
  const volumes = () => simulator.current().volumes;
  const otherVolumes = () => volumes().filter(({ mountPoints }) => !mountPoints.includes('C:\\'));
  const freeMountPoints = () => MOUNT_POINTS.filter((path) => !volumes().some((it) => it.mountPoints.includes(path)));
  const freeLetter = () => pick(freeMountPoints().filter((path) => path.length === 3));
  const withFileSystem = () => otherVolumes().filter(({ fileSystem }) => fileSystem);

  function plug(stick, number, faults) {
    const size = stick.id * 1024 * MIB;
    const device = simulator.usbStick({ port: stick.id, ...stick, size, number, letter: freeLetter() });
    if (faults) pick([device.disk, device.volumes[0]]).faults = faults;
    simulator.plug(device);
    plugged.set(number, stick);
  }

  function unplug(number) {
    const stick = plugged.get(number);
    simulator.unplug(number);
    plugged.delete(number);
    return stick;
  }

  const changes = {
    plug() {
      const isFree = (stick) => ![...plugged.values()].some((it) => (it.port ?? it.id) === (stick.port ?? stick.id));
      const stick = pick(STICKS.filter(isFree));
      if (stick) plug(stick, pick(NUMBERS.filter((it) => !plugged.has(it))), below(2) && { all: pick(FAULTS) });
    },
    unplug: () => plugged.size > 0 && unplug(pick([...plugged.keys()])),
    swapNumbers() {
      const numbers = [...plugged.keys()];
      const sticks = numbers.map(unplug);
      for (const number of numbers) plug(sticks.pop(), number, below(2) && { open: 'hang' });
    },
    removeCard: () => disks().find(({ number }) => number === READER).size && simulator.removeMedia(READER),
    insertCard() {
      const size = (1 + below(2)) * 1024 * MIB;
      const id = `${1000 + ++serial}`;
      const layout = { style: 'mbr', id: id + id, entries: [{ number: 1, offset: MIB, size: size - MIB, type: '0c' }] };
      layout.entries.push(null, null, null);
      const fileSystem = { name: 'FAT32', label: id, serial: `${id}-${id}`, size: size - MIB, free: MIB, cluster: 512 };
      simulator.insertMedia(READER, { size, layout, fileSystem });
    },
    mountPoints() {
      const folders = freeMountPoints().filter((path) => path.length > 3 && below(3) === 0);
      simulator.setMountPoints(pick(otherVolumes()).device, [below(4) && freeLetter(), ...folders].filter(Boolean));
    },
    label() {
      // With no notification, only a call that might wake a hard disk would show its label.
      const volume = pick(withFileSystem().filter(({ driveType }) => isAnnounced || driveType === 2));
      if (volume) simulator.relabel(volume.device, `LABEL${++serial}`);
    },
    freeSpace: () => simulator.setFreeSpace(pick(withFileSystem()).device, pick([0, 512 * MIB])),
    subst: () => simulator.configure({ letters: pick([{}, { 'S:': '\\??\\C:\\src' }, { 'S:': '\\??\\K:\\src' }]) }),
    readOnly: () => simulator.update(pick(disks()).number, { readOnly: below(2) === 0 }),
    health: () => simulator.update(HARD_DISK, { predictFailure: below(2) === 0, temperature: 30 + below(20) }),
    diskFault: () => simulator.setFaults(pick(disks()).number, { [pick(DISK_CALLS)]: pick(FAULTS) }),
    volumeFault: () => simulator.setFaults(pick(volumes()).device, { [pick(VOLUME_CALLS)]: pick(FAULTS) }),
    registrationHangs: () => simulator.block({ call: 'CM_Register_Notification', times: 1 }),
    registrationFails: () => simulator.fail({ call: 'CM_Register_Notification', times: 2 }, 19),
    listFails: () => simulator.fail({ call: pick(['SetupDiGetClassDevsW', 'FindFirstVolumeW']), times: 1 }, 8),
    release: () => simulator.release(),
  };
  const names = [...Object.keys(changes), 'plug', 'plug', 'diskFault', 'diskFault', 'volumeFault', 'volumeFault'];

  function heal() {
    simulator.clearRules();
    for (const { number, faults } of disks()) if (faults) simulator.clearFaults(number);
    for (const { device, faults } of volumes()) if (faults) simulator.clearFaults(device);
    simulator.release();
  }

  function step() {
    const name = pick(names);
    changes[name]();
    return name;
  }

  return { below, step, heal };
}

module.exports = { startLife };
