'use strict';
const { parseSnapshots } = require('../..');
const { internal } = require('../support/internal');
const { disk, snapshot, volume } = require('./support/build');
const { show } = require('./support/command');
const { kept, keptSnapshots } = require('./support/kept');

const { StandIns } = internal('cli/redact/stand-ins');

const redacted = (snapshots) => parseSnapshots(show(snapshots, ['--json', '--redact']));

function identifiersOf({ host, disks, volumes }) {
  return [
    `"${host}"`,
    ...disks.flatMap((each) => [each.serial, each.rawSerial, each.usb?.serial, each.san?.wwn, each.tableId]),
    ...disks.flatMap((each) => [each.instanceId.split('\\').at(-1), ...each.partitions.map(({ guid }) => guid)]),
    ...volumes.flatMap((each) => [each.serial, each.label && `"${each.label}"`, /\{(.*)\}/.exec(each.path)?.[1]]),
  ].filter((text) => text?.length > 5 && !/^0+1$/.test(text));
}

/** The value with its text blanked: what redaction must leave alone. */
const skeleton = (value) => JSON.parse(JSON.stringify(value, (_key, item) => (typeof item === 'string' ? '' : item)));

test('no identifier of any example machine is left, and every figure is', () => {
  const result = redacted(keptSnapshots());
  const text = JSON.stringify(result);
  const identifiers = [...keptSnapshots().flatMap(identifiersOf), 'SQL Data', 'VMs', 'books', 'localhost', 'nas'];
  expect(identifiers.length).toBeGreaterThan(100);
  expect(identifiers.filter((identifier) => text.includes(identifier))).toEqual([]);
  expect(skeleton(result)).toEqual(skeleton(keptSnapshots()));
});

test.each([[[]], [['--json']], [['--csv']], [['--prometheus']], [['report']]])('nothing leaks with %j', (args) => {
  const problems = [{ code: 'failed', call: 'CreateFileW', win32: 5, message: 'cannot open \\\\Secret\\x' }];
  const mounted = volume(null, { mountPoints: ['C:\\Users\\Secret\\'], label: 'Secret', problems, note: 'Secret' });
  const share = volume('N', { kind: 'network', target: '\\\\Secret\\x', device: '\\Device\\Mup\\;N:1\\Secret\\x' });
  const stick = disk(0, [mounted], { name: 'Stick Secret1', serial: 'Secret1', instanceId: 'USB\\X\\Secret1&0' });
  stick.partitions[0].name = 'Secret';
  const pool = disk(1, [], { bus: 'storage-spaces', name: 'Secret', model: 'Secret' });
  const image = disk(2, [], { virtual: { kind: 'file', file: 'D:\\Secret.vhdx', owner: 'Secret' } });
  const machine = { ...snapshot('Secret', [stick, pool, image], [share]), sshHost: 'Secret.example', problems };
  expect(show(machine, args)).toMatch(/Secret/);
  expect(show(machine, [...args, '--redact'])).not.toMatch(/secret/i);
});

test('what was equal stays equal, and what differed still does', () => {
  const [one, two] = redacted([kept('server'), { ...kept('server'), host: 'OTHER' }]);
  expect([one.host, two.host]).toEqual(['host-1', 'host-2']);
  expect(two.disks[1].san.wwn).toBe(one.disks[1].san.wwn);
  expect(new Set(one.volumes.map((each) => each.path)).size).toBe(one.volumes.length);
  const [data] = one.disks[1].partitions.at(-1).volumes;
  expect(one.volumes).toContainEqual(data);
  expect(one.disks[3].volumes[0].mountPoints[0].startsWith(data.mountPoints[1])).toBe(true);
});

test('keeps what a bug report needs', () => {
  const [before, [after]] = [kept('laptop'), redacted(kept('laptop'))];
  const facts = ({ disks: [first], volumes: [system] }) => ({
    disk: [first.path, first.name, first.firmware, first.partitions.map(({ type, name }) => [type, name])],
    volume: [system.device, system.mountPoints, system.fileSystem],
  });
  expect(facts(after)).toEqual(facts(before));
});

test.each([
  ['\\\\nas\\volume1', '\\\\name-0001\\name-0002'],
  ['\\\\Device\\UNC\\CdRom0', '\\\\name-0001\\name-0002\\name-0003'],
  [
    '\\Device\\Mup\\;LanmanRedirector\\;N:1fec6c\\nas\\Volume1',
    '\\Device\\Mup\\;LanmanRedirector\\;N:0\\name-0001\\name-0002',
  ],
  ['\\Device\\HarddiskDmVolumes\\PayrollDg0\\Volume1', '\\Device\\HarddiskDmVolumes\\name-0001\\Volume1'],
  ['\\Device\\Harddisk1\\Partition2', '\\Device\\Harddisk1\\Partition2'],
  ['\\Device\\Mup\\Device\\Harddisk1\\DR2', '\\Device\\Mup\\name-0001\\name-0002\\name-0003'],
  ['\\Device\\AcmeRedirector\\nas', '\\Device\\name-0001Redirector\\name-0002'],
])('the path %s becomes %s', (path, expected) => {
  expect(new StandIns([]).path(path)).toBe(expected);
});

test.each([
  ['iscsi', 'LIO-ORG', 'payroll', 'LIO-ORG NAME1'],
  ['raid', 'Intel', 'Holiday films', 'Intel NAME1 NAME2'],
  ['sas', 'SEAGATE', 'ST4000NM0023', 'SEAGATE ST4000NM0023'],
  ['usb', 'Acme', 'Stick ab12cd34', 'Acme Stick NAME1'],
])('on %s, the disk %s %s is called %s', (bus, vendor, model, name) => {
  const instanceId = `SCSI\\DISK&VEN_${vendor}&PROD_${model.replace(' ', '_')}\\AB12CD34&0`.toUpperCase();
  const interfacePathOf = (id) =>
    `\\\\?\\${id.replaceAll('\\', '#')}#{53f56307-b6bf-11d0-94f2-00a0c91efb8b}`.toLowerCase();
  const names = { vendor, model, name: `${vendor} ${model}`, instanceId, interfacePath: interfacePathOf(instanceId) };
  const [after] = redacted(snapshot('PC', [disk(0, [], { ...names, bus, serial: 'AB12CD34' })]))[0].disks;
  expect([after.name, `${after.vendor} ${after.model}`]).toEqual([name, name]);
  expect(after.instanceId).toBe(
    `SCSI\\DISK&VEN_${name.replace(' ', '&PROD_').replace(' ', '_')}\\90000001&0`.toUpperCase(),
  );
  expect(after.interfacePath).toBe(interfacePathOf(after.instanceId));
});

// prettier-ignore
test.each([
  'Msft Virtual CD/ROM', 'Virtual_Disk NVME Premium', 'MSFT NVMe Accele', 'Microsoft NVMe D', 'Virtual HD', 'nvme_card0',
  'Amazon Elastic B', 'Amazon EC2 NVMe', 'Google EphemeralDisk', 'ORACLE BlockVolume', 'Alibaba Cloud El', 'DO Volume',
  'NECVMWar VMware SATA CD01', 'ORCL-VBOX-NVME-VER12', 'NUTANIX VDISK', 'bhyve-NVMe', 'harddisk1 SSD', 'DVDFab Virtual',
])('the name %s, which tells a virtual disk, is kept', (name) => {
  expect(new StandIns([]).name(name)).toBe(name);
});
