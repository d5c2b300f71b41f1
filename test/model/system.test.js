'use strict';
const { GIB, MIB, diskFacts, entry, failure, machineOf, mbr, volumeFacts } = require('../support/facts');

const [C, D] = [volumeFacts(1, ['C:\\'], [0]), volumeFacts(2, ['D:\\'], [1])];
const closed = (volume) => ({ ...volume, extents: undefined, failures: [failure('open', 5)] });
const EMPTY_SLOT = diskFacts(9, {
  descriptor: { removableMedia: true },
  geometry: undefined,
  layout: undefined,
  failures: [failure('geometry', 21)],
});
const HIDDEN_LOADER = { loaderDevice: '\\Device\\HarddiskVolume7' };
const lun = (number, hex) =>
  diskFacts(number, { descriptor: { busType: 6 }, identifiers: [{ codeSet: 1, type: 3, association: 0, hex }] });
const vhd = (backingFiles) => diskFacts(0, { descriptor: { busType: 15 }, backingFiles });
const [ONE, TWO] = [diskFacts(1), diskFacts(2)];

/** Each disk as the initials of its roles, `?` for a system disk with no known role, or `-`. */
function marks({ disks = [diskFacts(0), ONE, TWO], volumes = [C, D], ...more }) {
  const markOf = ({ isSystem, systemRoles }) =>
    isSystem ? systemRoles.map(([initial]) => initial).join('') || '?' : '-';
  const marked = machineOf({ disks: [...disks, EMPTY_SLOT], volumes, ...more }).disks;
  expect(marked.find(({ number }) => number === 9).isSystem).toBe(false);
  return marked.flatMap((disk) => (disk.number === 9 ? [] : markOf(disk))).join(' ');
}

// prettier-ignore
test.each([
  ['everything on C:', {}, 'wb - -'],
  ['Windows on D:', { system: { windowsDirectory: 'd:\\WINNT' } }, 'b w -'],
  ['a mirror', { volumes: [volumeFacts(1, ['C:\\'], [0, 2]), D] }, 'wb - wb'],
  ['a page file on D:', { system: { pageFiles: ['\\??\\D:\\pagefile.sys'] } }, 'wb p -'],
  ['a page file named by device', { system: { pageFiles: ['\\Device\\HarddiskVolume2\\pagefile.sys'] } }, 'wb p -'],
  ['a page file in a folder mount',
    { volumes: [C, volumeFacts(2, ['C:\\Maße\\'], [1])], system: { pageFiles: ['c:\\maße\\pagefile.sys'] } }, 'wb p -'],
  ['a page file on a letter that this logon gave to a RAM disk', {
    volumes: [C, D, volumeFacts(3, undefined, undefined, { path: 'D:\\', target: '\\Device\\ImDisk0' })],
    letters: [{ path: 'D:\\', target: '\\Device\\ImDisk0' }], system: { pageFiles: ['D:\\pagefile.sys'] },
  }, 'wb p -'],
  ['a page file on a RAM disk',
    { volumes: [C, volumeFacts(2, ['R:\\'], undefined, { driveType: 6 })], system: { pageFiles: ['R:\\p'] } }, 'wb - -'],
  ['a loader that the mount manager does not know',
    { system: HIDDEN_LOADER, loaderVolume: { extents: [{ disk: 2, offset: MIB, size: GIB }], failures: [] } }, 'w - b'],
  ['a closed Windows volume', { volumes: [closed(C), D] }, '? ? ?'],
  ['a closed page-file volume', { volumes: [C, closed(D)], system: { pageFiles: ['D:\\p'] } }, 'wb ? ?'],
  ['a closed data volume', { volumes: [C, closed(D)] }, 'wb - -'],
  ['a closed loader volume', { system: HIDDEN_LOADER, loaderVolume: { failures: [failure('open', 5)] } }, 'w - ?'],
  ['no word of the loader', { system: { loaderDevice: undefined } }, 'w ? ?'],
  ['no word of the page files', { system: { pageFiles: undefined } }, 'wb ? ?'],
  ['a page file in what may be a folder mount',
    { volumes: [C, volumeFacts(2, undefined, [1])], system: { pageFiles: ['C:\\Swap\\p'] } }, 'wbp ? ?'],
  ["Windows' disk gives no number", { disks: [diskFacts(undefined), ONE] }, '- ?'],
  ['another disk gives no number', { disks: [diskFacts(0), diskFacts(undefined)] }, 'wb -'],
  ['a second path to the boot LUN',
    { disks: [lun(0, '5000000000000001'), lun(1, '5000000000000002'), lun(2, '5000000000000001')] }, 'wb - ?'],
  ['Windows in a VHDX on D:', { disks: [vhd([{ level: 1, hostVolume: D.path, relativePath: '\\w.vhdx' }]), ONE, TWO] }, 'wb ? -'],
  ['Windows in a VHDX that is not named', { disks: [vhd(undefined), ONE, TWO] }, 'wb ? ?'],
  ['Windows on a disk that has said nothing, and could be a VHDX',
    { disks: [diskFacts(undefined, { nodes: undefined, descriptor: undefined, state: 'running' }), ONE, TWO] }, '? ? ?'],
  ['Windows on a Storage Space',
    { disks: [diskFacts(0, { descriptor: { busType: 16 } }), ONE, diskFacts(2, { layout: mbr([entry(MIB, GIB, 'e7')]) })] }, 'wb - ?'],
])('%s', (_, machine, expected) => {
  expect(marks(machine)).toBe(expected);
});
