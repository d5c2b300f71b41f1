'use strict';
// Private values in the places where the example machines have none.
const simulator = require('../simulator');
const { internal } = require('../support/internal');
const { cmdletAnswersOn } = require('./support/cmdlet-answers');
const { guidBytes, survivorsIn } = require('./support/private-values');
const { conclusionsOn, NAMES, record, withoutPrivateValues } = require('./support/replay');

const GUID = 'c0ffee11-2233-4455-8677-8899aabbccdd';
const OWNERS = ['FINANCE-07', 'Zoë Brandt'];
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Changes a generated machine, whose second disk and volume are handed over too, and gives its redacted file. */
async function redactedAfter(change, secrets, owners = OWNERS) {
  const machine = simulator.generateMachine({ disks: 2 });
  const answers = cmdletAnswersOn(machine);
  change({ machine, answers, disk: machine.disks[1], volume: machine.volumes[1] });
  const { plain, redacted } = await record(machine, { answers, owners });
  expect(survivorsIn(plain, secrets)).toEqual(secrets);
  expect(survivorsIn(redacted, secrets)).toEqual([]);
  const conclude = async (file) => withoutPrivateValues(await conclusionsOn(file), NAMES);
  expect(await conclude(redacted)).toEqual(await conclude(machine));
  return redacted;
}

function nameDisk(disk, name) {
  disk.descriptor.product = disk.nodes[0].friendlyName = name;
  disk.nodes[0].instanceId = `SCSI\\DISK&VEN_&PROD_${name.toUpperCase().replaceAll(' ', '_')}\\5&1&0&1`;
}

test.each([
  ['its host', 'FINANCE-07'],
  ['its user', 'Zoë Brandt'],
  ['its label', 'Payroll 2024'],
  ['its serial', 'SERIAL1'],
  ['its WWN', '5000c500a1b2c3d4'],
])('a LUN that is named after %s', (_, name) =>
  redactedAfter(
    ({ disk, volume, answers }) => {
      nameDisk(disk, name);
      answers.disks[1].FriendlyName = name;
      Object.assign(disk, { wwn: '5000c500a1b2c3d4', descriptor: { ...disk.descriptor, busType: 9 } });
      volume.fileSystem.label = 'Payroll 2024';
    },
    [name],
  ),
);

test("a host, user or label that is named after a device leaves that device's name alone", async () => {
  const change = ({ disk, volume }) => {
    nameDisk(disk, 'Seagate Expansion');
    volume.fileSystem.label = 'Expansion';
  };
  const { disks, volumes } = await redactedAfter(change, ['SERIAL1'], ['SEAGATE', 'disk']);
  expect(disks[1].nodes[0].instanceId).toMatch(/^SCSI\\DISK&VEN_&PROD_SEAGATE_EXPANSION\\/);
  expect([disks[1].descriptor.product, volumes[1].fileSystem.label]).toEqual(['Seagate Expansion', 'label-2']);
});

test("a Storage Space's own name", () =>
  redactedAfter(
    ({ disk, answers }) => {
      disk.descriptor = { busType: 16, product: 'Holiday films' };
      disk.nodes[0].friendlyName = 'Holiday films';
      Object.assign(answers.disks[1], { BusType: 16, FriendlyName: 'Holiday films' });
    },
    ['Holiday films'],
  ));

test('a GUID in an id, a location and a device name', () =>
  redactedAfter(
    ({ disk, volume }) => {
      disk.nodes[1] = { instanceId: `VMBUS\\{${GUID}}\\{${GUID}}`, locationPaths: [`ACPI(VMOD)#VMBUS({${GUID}})`] };
      volume.device = `\\Device\\Btrfs{${GUID}}`;
    },
    [GUID],
  ));

test('folders that are named as Windows names things, and the host in a dynamic volume', async () => {
  const change = ({ machine, volume }) => {
    volume.mountPoints = ['C:\\Device\\HarddiskVolume77\\', 'C:\\;Letters\\', `C:\\${GUID}\\`];
    volume.device = '\\Device\\HarddiskDmVolumes\\OldnameDg0\\Volume1';
    machine.letters = { 'S:': '\\??\\UNC\\fileserver\\Bücher' };
  };
  await redactedAfter(change, ['HarddiskVolume77', 'Letters', GUID, 'OldnameDg0', 'fileserver', 'Bücher']);
});

test('what only the cmdlets know', () =>
  redactedAfter(
    ({ answers: { disks, partitions, volumes } }) => {
      Object.assign(disks[1], { SerialNumber: 'OTHER1234', UniqueId: 'USBSTOR\\DISK\\AB12CD34&0:БУХГАЛТЕР' });
      partitions[1].AccessPaths.push('C:\\Secret plans\\');
      volumes.push({ ...volumes[1], Path: `\\\\?\\Volume{${GUID}}\\`, FileSystemLabel: 'Divorce' });
    },
    ['OTHER1234', 'AB12CD34', 'БУХГАЛТЕР', 'Secret plans', GUID, 'Divorce'],
  ));

describe('an unusable reply stays unusable for the same reason, without what it held', () => {
  const held = Buffer.concat([guidBytes(GUID), Buffer.from('ZX81SERIAL'), utf16('Private label')]);
  const number = (value) => Buffer.from(Uint32Array.of(value).buffer);
  const gptEntry = (offset) => [number(1), number(0), offset, Buffer.alloc(16), guidBytes(GUID), held];

  test.each(
    Object.entries({
      'layout, of an unknown style': [number(7), number(0), held],
      'layout, cut short': [number(1), number(4), guidBytes(GUID), Buffer.alloc(24), ...gptEntry(Buffer.alloc(8))],
      'layout, with an impossible offset': [
        ...[number(1), number(1), guidBytes(GUID), Buffer.alloc(24)],
        Buffer.concat(gptEntry(Buffer.alloc(8, 0xff)), 144),
      ],
      'geometry, with no sector size': [Buffer.alloc(24), number(512), number(0), held],
      'number, of another kind of device': [number(9), number(1), number(0), held],
      'wwn, with an entry past its end': [
        ...[number(16), number(12 + 16 + held.length), number(1)],
        ...[number(2), number(1), number(0x400), number(0), held],
      ],
    }),
  )('%s', async (title, parts) => {
    const [name] = title.split(',');
    const faults = { [name]: { hex: Buffer.concat(parts).toString('hex') } };
    const { disks } = await redactedAfter(({ disk }) => (disk.faults = faults), [GUID, 'ZX81SERIAL', 'Private label']);
    expect(disks[1].faults[name].hex).toHaveLength(faults[name].hex.length);
  });
});

test('text under a key that has no rule is not passed on', () => {
  const scan = { snapshot: { disks: [], volumes: [] } };
  const { machine } = internal('cli/doctor/redact').redactorFor(scan, []);
  expect(machine({ disks: [{ newFact: { owner: 'Ada', count: 2 } }] })).toEqual({
    disks: [{ newFact: { owner: 'redacted', count: 2 } }],
  });
});
