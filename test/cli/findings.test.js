'use strict';
// What needs attention, as `check` and the report both give it.
const fc = require('fast-check');
const { internal } = require('../support/internal');
const { GIB, NOW, disk, health, snapshot, volume } = require('./support/build');
const { check, daysAgo, drive, verdict, windows } = require('./support/check');
const { show } = require('./support/command');
const { unreachable } = require('./support/fleet');

const pc = (...disks) => snapshot('PC', [windows(), ...disks]);
const data = (fields, volumeFields) => drive(1, 'DATA-1', [volume('D', volumeFields)], fields);
const problems = [{ code: 'timeout', call: 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX', win32: null, message: '' }];
const raw = { state: 'unrecognized', fileSystem: null, size: null, free: null };
const stick = { bus: 'usb', isRemovable: true, hasRemovableMedia: true, health: null };
const hotSwap = { bus: 'sas', isRemovable: true };
const lun = { bus: 'iscsi', san: { isMultipath: false, wwn: '60a9' } };
const offline = (fields) => ({ ...data(), number: 2, instanceId: 'SCSI\\2', isOffline: true, volumes: [], ...fields });
const unread = { tableId: null, partitionStyle: null, partitions: [], problems };
const withKind = (kind, each) => ({ ...each, partitions: each.partitions.map((part) => ({ ...part, kind })) });
const onTwoHosts = (first, second) => [snapshot('A', [windows(), first]), snapshot('B', [windows('WIN-B'), second])];

/** The verdict of `check`, after making sure that the page lists the same findings. */
function inBothFaces(snapshots) {
  const [status, ...findings] = verdict(snapshots);
  const page = show(snapshots, ['report'], { now: NOW });
  const kinds = [...page.matchAll(/<tr [^>]*data-kind="([^"]+)"/g)].map(([, kind]) => expect.stringContaining(kind));
  expect(findings).toEqual(kinds);
  if (status !== 0) expect(page).not.toContain('tile good');
  return [status, ...findings];
}

describe('in one snapshot', () => {
  test.each([
    ['a RAW volume', pc(data({}, raw)), [2, 'No file system PC D:']],
    ['a RAW volume in a hot-swap bay', pc(data(hotSwap, raw)), [2, 'No file system PC D:']],
    ['a RAW cartridge', pc(data({ ...hotSwap, hasRemovableMedia: true }, raw)), [0]],
    ['a RAW stick', pc(data(stick, raw)), [0]],
    ['a RAW volume with no letter', pc(data({}, { ...raw, mountPoints: [] })), [0]],
    ['a Linux partition with a letter', pc(withKind('linux', data({}, raw))), [0]],
    ['an offline disk', pc(offline()), [1, 'Disk offline PC 2']],
    ['an offline clone', pc(data(), offline({ serial: 'COPY', rawSerial: 'COPY' })), [1, 'Disk offline PC 2']],
    ['a second path', pc(data({ bus: 'sas' }), offline({ bus: 'sas' })), [0]],
    ['two offline paths', pc(offline({ ...lun, number: 1 }), offline(lun)), [1, 'Disk offline PC 1']],
    ['an offline disk with no data', pc(withKind('reserved', offline())), [0]],
    ["another node's cluster disk", pc(offline({ isClustered: true })), [0]],
    ['a LUN that another host has online', onTwoHosts(data(lun), offline(lun)), [0]],
    ['suspended BitLocker', pc(data({}, { bitLocker: 'suspended' })), [1, 'BitLocker suspended PC D:']],
    ['no BitLocker', pc(data({}, { bitLocker: 'off' })), [0]],
  ])('%s', (_name, snapshots, expected) => expect(inBothFaces(snapshots)).toEqual(expected));
});

describe('a volume that does not say where it lies', () => {
  const call = 'IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS';
  const closed = (letter, code = 'access-denied') =>
    volume(letter, { state: 'unknown', size: null, free: null, problems: [{ code, call, win32: 5, message: '' }] });
  const beside = (kind, ...volumes) => {
    const { partitions, ...rest } = drive(1, 'BOOT-1', [volume(null, { size: GIB })]);
    const vacant = { ...rest, volumes: [], partitions: [{ ...partitions[0], kind, volumes: [] }] };
    return snapshot('PC', [windows(), vacant], volumes);
  };
  test.each([
    ['is the closed EFI partition', beside('efi', closed(null)), 0],
    ['is the closed recovery partition', beside('recovery', closed(null)), 0],
    ['may hold data', beside('data', closed(null)), 3],
    ['is one more than Windows has', beside('efi', closed(null), closed(null)), 3],
    ['has a letter', beside('efi', closed('S')), 3],
    ['hangs', beside('efi', closed(null, 'timeout')), 3],
  ])('and %s', (_name, snapshots, status) => expect(inBothFaces(snapshots)[0]).toBe(status));

  test('is hidden by no filter of a check', () => {
    expect(verdict(beside('data', closed('S')), ['--bus', 'sata'])).toEqual([3, 'Not fully read PC S:']);
    expect(verdict(beside('efi', closed(null)), ['--disk', '0'])).toEqual([0]);
  });
});

describe('one trouble counts once', () => {
  const [failing, warning] = ['failing', 'warning'].map((status) => ({ health: health(status) }));
  const unnamed = { ...failing, bus: 'iscsi', san: { isMultipath: false, wwn: null } };
  test.each([
    [
      'a failing LUN',
      onTwoHosts(data({ ...lun, ...failing }), data({ ...lun, ...failing })),
      [2, 'Disk failing A+B 1'],
    ],
    [
      'as its worst view',
      onTwoHosts(data({ ...lun, ...warning }), data({ ...lun, ...failing })),
      [2, 'Disk failing B+A 1'],
    ],
    ['a LUN with no WWN', onTwoHosts(data(unnamed), data(unnamed)), [2, 'Disk failing A+B 1']],
    [
      'but not two such',
      onTwoHosts(data(unnamed), drive(1, 'DATA-2', [], unnamed)),
      [2, 'Disk failing A 1', 'Disk failing B 1'],
    ],
    ['a hung LUN', onTwoHosts(data({ ...lun, problems }), data({ ...lun, problems })), [3, 'Not fully read A+B 1']],
    ['over two paths', pc(data(failing), offline(failing)), [2, 'Disk failing PC 1']],
    [
      'but not two disks with one serial',
      pc(data(failing), drive(2, 'DATA-1', [], failing)),
      [2, 'Disk failing PC 1', 'Disk failing PC 2'],
    ],
  ])('%s', (_name, snapshots, expected) => expect(inBothFaces(snapshots)).toEqual(expected));

  const sas = { bus: 'sas', wwn: '600c0ff0' };
  const { san } = unnamed;
  test.each([
    ['a LUN with no WWN', data({ san }), data({ san }), '3 disks and 3 volumes'],
    ['a SAS array', data(sas), data(sas), '3 disks and 3 volumes'],
    ["LUNs with their array's serial", data({ san }), data({ san, tableId: '00000002' }), '4 disks and 4 volumes'],
    ['clones with no serial', data({ san, serial: null }), data({ san, serial: null }), '4 disks and 4 volumes'],
  ])('in the totals: %s', (_name, first, second, totals) => {
    expect(check(onTwoHosts(first, second)).stdout).toContain(totals);
  });
});

describe('a disk that was there yesterday', () => {
  const guest = (number, tableId) =>
    disk(number, [], { size: GIB, tableId, bus: 'scsi', virtual: { kind: 'guest', file: null } });
  const member = (number) => drive(number, `POOL-${number}`, [], { memberOf: ['STORAGE\\1'] });
  test.each([
    ['is gone', [data()], [], [2, 'Disk gone PC 1']],
    ['was replaced', [data()], [drive(1, 'DATA-2')], [1, 'Disk gone PC 1']],
    ['has another number and port', [data()], [data({ number: 5, instanceId: 'SCSI\\5' })], [0]],
    [
      'is slow today',
      [data()],
      [data({ ...unread, serial: null, rawSerial: null, size: null, volumes: [] })],
      [3, 'Not fully read PC 1'],
    ],
    ['was in a hot-swap bay', [data(hotSwap)], [], [2, 'Disk gone PC 1']],
    ['was on FireWire', [data({ ...hotSwap, bus: '1394' })], [], [0]],
    ['was a stick', [data(stick)], [], [0]],
    ['was a mounted VHD', [data({ virtual: { kind: 'file', file: null } })], [], [0]],
    ['was a second path', [data(), offline()], [data()], [0]],
    [
      'is one of two that look alike',
      [guest(1, '00000001'), guest(2, '00000002')],
      [guest(2, '00000002')],
      [2, 'Disk gone PC 1'],
    ],
    ['made way for one that looks alike', [guest(1, '00000001')], [guest(2, '00000002')], [1, 'Disk gone PC 1']],
    ['was wiped', [guest(1, '00000001')], [guest(1, '00000002')], [0]],
    ['is hidden by its pool today', [member(1), member(2)], [], [0]],
    ['has left its pool', [member(1), member(2)], [member(2)], [2, 'Disk gone PC 1']],
  ])('%s', (_name, before, after, expected) => {
    expect(inBothFaces([pc(...after), daysAgo(1, pc(...before))])).toEqual(expected);
  });

  test('counts only against the snapshot before, however often the newest is given', () => {
    expect(verdict([daysAgo(2, pc(data())), daysAgo(1, pc()), pc()])).toEqual([0]);
    expect(verdict([daysAgo(1, pc(data())), pc(), pc()])).toEqual([2, 'Disk gone PC 1']);
  });

  test('is not gone because a filter drops it, and is gone whatever else the filter drops', () => {
    expect(verdict([daysAgo(1, pc(data())), pc(data({ number: 2 }))], ['--disk', '0,1'])).toEqual([0]);
    expect(verdict([daysAgo(1, pc(data())), { ...pc(), filter: ['--system'] }])).toEqual([0]);
    expect(verdict([daysAgo(1, pc(data())), pc()], ['--system'])).toEqual([0]);
    expect(verdict([daysAgo(1, pc(data())), pc(drive(3, 'S-1', [], stick))], ['--bus', 'sata'])).toEqual([
      2,
      'Disk gone PC 1',
    ]);
  });

  test('is still gone in a redacted report', () => {
    const page = show([daysAgo(1, pc(data())), pc()], ['report', '--redact']);
    expect([page.match(/<tr [^>]*"Disk gone"/g).length, page.includes('DATA-1')]).toEqual([1, false]);
  });

  test('is not gone because its host is down', () => {
    expect(verdict([daysAgo(1, pc(data())), unreachable('pc')])).toEqual([2, 'Unreachable pc']);
  });
});

describe('two snapshots of one name', () => {
  const named = (...disks) => snapshot('PC', disks);
  const guest = (tableId) =>
    windows('X', { serial: null, rawSerial: null, tableId, virtual: { kind: 'guest', file: null } });
  test.each([
    ['an unread table', named(windows()), named(windows('WIN-A', unread)), 1],
    ['an unread table on a guest', named(guest('00000001')), named({ ...guest(null), ...unread }), 1],
    [
      'a disk that gave nothing',
      named(windows()),
      named(windows('X', { ...unread, serial: null, rawSerial: null, systemRoles: [] })),
      1,
    ],
    ['a new system disk beside the old data', named(windows(), data()), named(windows('WIN-B'), data()), 1],
    ['two system disks', named(windows()), named(windows('WIN-B')), 2],
    ['two guests', named(guest('00000001')), named(guest('00000002')), 2],
    ['a stick that travelled', named(windows(), data(stick)), named(windows('WIN-B'), data(stick)), 2],
    ['a shared LUN', named(windows(), data(lun)), named(windows('WIN-B'), data(lun)), 2],
  ])('with %s', (_name, first, second, count) => {
    for (const pair of [
      [daysAgo(1, first), second],
      [first, daysAgo(1, second)],
    ]) {
      expect(show(pair, ['--prometheus']).match(/^\w+_up/gm)).toHaveLength(count);
    }
  });

  test('among many clones of that name, each finds its own machine', () => {
    const { distinctHosts } = internal('cli/inventory/machines');
    const clones = (fields) => Array.from({ length: 60 }, (_, index) => named(windows(`WIN-${index}`, fields)));
    const snapshots = [{ tableId: '00000001' }, unread].flatMap(clones);
    expect(distinctHosts([...snapshots, ...snapshots], Date.parse(NOW))).toHaveLength(60);
  });

  test('slow scans, in any order, split no machine and lose no disk', () => {
    const { distinctHosts } = internal('cli/inventory/machines');
    const facts = ['tableId', 'serial', 'size', 'model', 'number', 'isRemovable'];
    const slowly = (each, lost) => ({
      ...each,
      ...Object.fromEntries(lost.map((fact) => [fact, null])),
      ...(lost.includes('serial') && { rawSerial: null }),
      ...(lost.includes('number') && { systemRoles: [], volumes: [] }),
      problems: lost.length > 0 ? problems : [],
    });
    const scan = fc.record({
      days: fc.double({ min: 0, max: 9, noNaN: true }),
      lost: fc.array(fc.subarray(facts), { minLength: 3, maxLength: 3 }),
    });
    const disks = [windows(), data(), drive(2, 'DATA-2')];
    const property = fc.property(fc.array(scan, { minLength: 2, maxLength: 5 }), (scans) => {
      const snapshots = scans.map(({ days, lost }) =>
        daysAgo(days, named(...disks.map((each, i) => slowly(each, lost[i])))),
      );
      expect(distinctHosts(snapshots, Date.parse(NOW)).map(({ gone }) => gone)).toEqual([[]]);
    });
    fc.assert(property, { seed: 23, numRuns: 500 });
  });
});

describe('age', () => {
  const host = (name, ...disks) => snapshot(name, [windows(), ...disks]);
  const failing = () => data({ health: health('failing') });

  test('counts from now', () => {
    const folder = [daysAgo(180, host('A')), daysAgo(181, host('B'))];
    expect(inBothFaces(folder)).toEqual([1, 'Old snapshot B', 'Old snapshot A']);
    expect(check(folder).stdout).toContain('Old snapshot on A - 180 days old');
    expect(verdict(folder, ['--max-age', '200d'])).toEqual([0]);
    expect([2.9, 3.1].map((days) => verdict(daysAgo(days, pc()))[0])).toEqual([0, 1]);
  });

  test('a clock in the future is a finding, and makes no other host old', () => {
    const fleet = [daysAgo(-400, host('A')), host('B'), daysAgo(-0.002, host('C'))];
    expect(inBothFaces(fleet)).toEqual([1, 'Clock ahead A']);
    expect(show(fleet, ['report', '--stale-after', '1d'], { now: NOW })).not.toContain('Old snapshot');
  });

  test.each([
    ['hides no snapshot', [daysAgo(-400, pc(data())), pc(failing())], ['Disk failing PC 1']],
    ['is hidden by none', [daysAgo(-400, pc(failing())), pc(data())], ['Disk failing PC 1']],
    ['doubles no finding', [daysAgo(-400, pc(failing())), pc(failing())], ['Disk failing PC 1']],
    ['hides no failure', [daysAgo(-400, pc()), unreachable('pc')], ['Unreachable pc']],
  ])('a snapshot from the future %s', (_name, snapshots, findings) => {
    expect(inBothFaces(snapshots)).toEqual([2, ...findings, 'Clock ahead PC']);
  });
});
