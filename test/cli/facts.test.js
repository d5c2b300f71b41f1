'use strict';
// The facts of --details, --pooled and --health, and values from a later release, in every view and format.
const { parse } = require('csv-parse/sync');
const { GIB, health, disk, snapshot, volume } = require('./support/build');
const { show } = require('./support/command');
const { detailed } = require('./support/fleet');

const VIEWS = [['disks'], ['volumes'], ['--csv'], ['--prometheus'], ['report'], ['--json', '--redact']];
const wide = { env: { COLUMNS: '300' } };
const records = (snapshots, args) => parse(show(snapshots, ['--csv', ...args]), { bom: true, columns: true });

test.each([
  [0, 'disk', { location: 'PCIROOT(0)#PCI(0100)', wwn: '5002538e', trim: 'true', clustered: 'false', hidden: 'false' }],
  [0, 'disk', { spare: '97', 'power-cycles': '310', 'unsafe-shutdowns': '12', 'media-errors': '0' }],
  [0, 'disk', { 'bytes-read': '2048000', 'bytes-written': '1024000' }],
  [0, 'partition', { bitlocker: 'on', 'dev-drive': 'false', features: 'acls hardLinks', offline: 'false' }],
  [1, 'disk', { 'member-of': '3', 'reallocated-sectors': '8', 'pending-sectors': '1' }],
  [
    1,
    'disk',
    { 'uncorrectable-errors': '3', 'health-reasons': '1 sector could not be read; The last self-test failed' },
  ],
  [1, 'disk', { time: '2026-03-01T09:30:00.000Z' }],
  [3, 'partition', { time: '2026-03-01T09:30:00.000Z' }],
  [3, 'partition', { 'dev-drive': 'true', 'cluster-shared': 'true' }],
  [4, 'disk', { 'usb-speed': '480', hidden: 'true', 'system-reason': 'A page file could not be placed' }],
  [4, 'partition', { offline: 'true' }],
])('disk %i has a %s row with %j', (number, row, cells) => {
  const rows = records(detailed(), ['--columns', `disk,row,${Object.keys(cells)}`]);
  expect(rows).toContainEqual({ disk: String(number), row, ...cells });
});

test('the tree marks them, and says why a disk is suspected', () => {
  const text = show(detailed(), [], wide);
  expect(text).toMatch(/ C: .*free, BitLocker\n/);
  expect(text).toMatch(
    /Disk 1 .*pool member, health warning, 8 reallocated sectors, 1 pending sector, 3 uncorrectable errors\n/,
  );
  expect(text).toContain('Disk 1 (Acme Disk): 1 sector could not be read. The last self-test failed.');
  expect(text).toMatch(/ D: .*Dev Drive, cluster shared\n/);
  expect(text).toMatch(/Disk 4 .*maybe system.*hidden\n.* E: .* offline\n/);
  expect(text).toContain('Disk 4 (Acme Disk) counts as a system disk. A page file could not be placed.');
});

test('Prometheus has them in base units', () => {
  expect(show(detailed(), ['--prometheus']).replaceAll('host="PC",', '').split('\n')).toEqual(
    expect.arrayContaining([
      'win_disks_disk_spare_ratio{disk="0"} 0.97',
      'win_disks_disk_written_bytes{disk="0"} 1024000',
      'win_disks_disk_pending_sectors{disk="1"} 1',
      'win_disks_disk_uncorrectable_errors{disk="1"} 3',
      'win_disks_disk_health_info{disk="1",reasons="1 sector could not be read; The last self-test failed"} 1',
      'win_disks_disk_read_only{disk="1"} 0',
      'win_disks_disk_pool_member{disk="2"} 1',
      'win_disks_disk_usb_speed_bytes{disk="4"} 60000000',
      'win_disks_volume_bitlocker_info{volume="C:",state="on"} 1',
      'win_disks_volume_features_info{volume="C:",features="acls,hardLinks"} 1',
      'win_disks_volume_offline{volume="E:"} 1',
    ]),
  );
});

test('the report has them', () => {
  const page = show(detailed(), ['report']);
  const facts = ['480 Mbit/s', 'TRIM, WWN 5002538e, PCIROOT(0)', '12 unsafe shutdowns', '8 reallocated sectors'];
  const more = [
    '3 uncorrectable errors',
    'The last self-test failed',
    'BitLocker',
    'Holds part of Disk 3',
    'acls, hardLinks',
    'A page file could not be placed.',
  ];
  expect([...facts, ...more].filter((fact) => !page.includes(fact))).toEqual([]);
});

test('totals count a pool once: by its Space, or by its members where that is not listed', () => {
  const totalOf = (machine, ...args) => /Total: .*?;/.exec(show(machine, args))[0];
  const withoutMembers = { ...detailed(), disks: detailed().disks.filter((each) => !each.memberOf) };
  expect([totalOf(detailed()), totalOf(withoutMembers)]).toEqual(Array(2).fill('Total: 3 disks, 201 GiB;'));
  expect(totalOf(detailed(), '--disk', '1,2')).toBe('Total: 2 disks, 400 GiB;');
});

test('totals count a cluster disk once, but not two disks that only share a WWN', () => {
  const hosts = (isClustered) => ['a', 'b'].map((name) => snapshot(name, [disk(1, [], { wwn: '50', isClustered })]));
  expect(show(hosts(true))).toContain('Total of 2 hosts: 1 disk,');
  expect(show(hosts(false))).toContain('Total of 2 hosts: 2 disks,');
});

test('redaction keeps a member with its Space, hides the WWN, and drops what it does not know', () => {
  const machine = detailed();
  machine.volumes[0].features.owner = 'Secret';
  const text = show(machine, ['--json', '--redact']);
  const { disks, volumes } = JSON.parse(text);
  expect(text).not.toMatch(/5002538e|469A5447|Secret/i);
  expect(disks[1].memberOf).toEqual([disks[3].instanceId]);
  expect([disks[0].health, volumes[0].features]).toEqual([machine.disks[0].health, detailed().volumes[0].features]);
});

test.each([
  [['volumes'], '16.0 EiB'],
  [['volumes', '--csv'], ',9223372036854776000,50,'],
  [['--prometheus'], '"G:"} 9223372036854776000'],
  [['report'], '8.00 EiB free of 16.0 EiB'],
])('a cloud drive of exabytes shows with %j', (args, text) => {
  expect(show(snapshot('PC', [], [volume('G', { size: 2 ** 64, free: 2 ** 63 })]), args)).toContain(text);
});

describe.each(['novel', 'constructor', 'a\x1b[2J'])('the value %j from a later release', (value) => {
  const problems = [{ code: value, call: 'CreateFileW', win32: null, message: '' }];
  const drive = volume('D', { kind: value, state: value, bitLocker: value, problems });
  const first = disk(0, [drive], { bus: value, partitionStyle: value, health: health(value), systemRoles: [value] });
  first.partitions[0].kind = value;
  const machine = snapshot('PC', [
    first,
    disk(0, [], { kind: value, size: GIB, virtual: { kind: value, file: null } }),
  ]);

  test.each(VIEWS)('shows in %s', (...args) => {
    const text = show(machine, args, wide).replace(/<script>[^]*<\/script>/, '');
    expect(text).toContain(value.slice(0, 1) === 'a' ? '[2J' : value);
    // eslint-disable-next-line no-control-regex
    expect(text).not.toMatch(/undefined|NaN|native code|\x1b|\} -1/);
  });

  test('is no clean bill of health', () => {
    expect(show(machine, ['report'])).toContain('<b>Health warning</b>');
    expect(show(machine, ['--prometheus'])).not.toContain('health_status');
  });
});
