'use strict';
const { diskOf, failure, mbr } = require('../support/facts');

const codesOf = ({ problems }) => problems.map(({ code }) => code);
const layoutFails = (code) => ({ layout: undefined, failures: [failure('layout', code)] });

// prettier-ignore
test.each([
  ['is not ready', layoutFails(21), false, []],
  ['refuses to read its first sector', layoutFails(87), false, []],
  ['has no table', { layout: mbr([], 0) }, false, []],
  ['has an I/O error', layoutFails(1117), null, ['bad-reply', 'failed']],
  ['is offline', { ...layoutFails(21), attributes: { isOffline: true } }, null, []],
  ['has partitions', {}, true, ['bad-reply']],
])('a fixed disk of size 0 that %s', (_, facts, hasMedia, codes) => {
  const disk = diskOf({ geometry: { size: 0, sectorSize: 512 }, ...facts });
  expect([disk.hasMedia, disk.size, codesOf(disk)]).toEqual([hasMedia, null, codes]);
});

test.each([
  ['RAID', 'predictsFailure', 8, []],
  ['RAID', 'temperature', 8, []],
  ['RAID', 'geometry', 8, ['failed']],
  ['SCSI', 'predictsFailure', 1, []],
  ['SATA', 'predictsFailure', 11, ['failed']],
  ['NVMe', 'nvmeHealth', 17, ['failed']],
])('an I/O error on %s for %s', (_, fact, busType, codes) => {
  expect(codesOf(diskOf({ descriptor: { busType }, failures: [failure(fact, 1117)] }))).toEqual(codes);
});
