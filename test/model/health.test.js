'use strict';
const { diskOf, failure } = require('../support/facts');
const { SCSI_DISK, pci } = require('./devices');

// A Samsung SSD 9100 PRO.
const LOG = {
  criticalWarning: 0,
  kelvin: 313,
  spare: 100,
  spareThreshold: 10,
  percentUsed: 1,
  unitsRead: 1604307693,
  unitsWritten: 55285494,
  powerCycles: 27,
  powerOnHours: 3901,
  unsafeShutdowns: 9,
  mediaErrors: 0,
};

/** `raws` gives each attribute's six bytes by its id, without the zeroes at their end. */
function sata(product, raws, descriptor) {
  const smart = Object.entries(raws).map(([id, raw]) => ({ id: Number(id), value: 100, raw: raw.padEnd(12, '0') }));
  return { descriptor: { product, ...descriptor }, predictsFailure: false, smart };
}

describe('NVMe', () => {
  test('a sound disk gives every figure of its log', () => {
    expect(diskOf({ nvmeHealth: LOG }).health).toEqual({
      status: 'ok',
      reasons: [],
      temperature: 40,
      percentUsed: 1,
      powerOnHours: 3901,
      powerCycles: 27,
      spare: 100,
      unsafeShutdowns: 9,
      mediaErrors: 0,
      bytesRead: 821405538816000,
      bytesWritten: 28306172928000,
      reallocatedSectors: null,
      pendingSectors: null,
      uncorrectableErrors: null,
    });
  });

  // prettier-ignore
  test.each([
    ['no sensor', { kelvin: 0 }, { status: 'ok', temperature: null }],
    ['too hot', { criticalWarning: 2 }, { status: 'warning', reasons: ['The temperature is outside its limits'] }],
    ['low on spare blocks', { spare: 9 }, { status: 'warning', spare: 9, reasons: ['The spare blocks are running out'] }],
    ['past its endurance', { percentUsed: 255 }, { status: 'warning', percentUsed: 255 }],
    ['turned read-only', { criticalWarning: 8 }, { status: 'failing' }],
    ['media errors', { mediaErrors: 7 }, { status: 'warning', mediaErrors: 7, reasons: ['7 media errors lost data'] }],
    ['units that are not reported', { unitsRead: 0, unitsWritten: null }, { bytesRead: null, bytesWritten: null }],
    ['51 PB written', { unitsWritten: 1e11 }, { bytesWritten: 5.12e16 }],
    ['figures that cannot be', { spare: 255, powerOnHours: 2 ** 32, powerCycles: 2 ** 40, unsafeShutdowns: 2 ** 32 - 1 },
      { status: 'ok', spare: null, powerOnHours: null, powerCycles: null, unsafeShutdowns: null }],
  ])('%s', (_, changes, health) => {
    expect(diskOf({ nvmeHealth: { ...LOG, ...changes } }).health).toMatchObject(health);
  });

  test('every critical warning has a reason, and only the two that the disk calls failure are failing', () => {
    const verdicts = [1, 2, 4, 8, 16, 32, 64, 128].map(
      (bit) => diskOf({ nvmeHealth: { ...LOG, criticalWarning: bit } }).health,
    );
    expect(verdicts.map(({ reasons }) => reasons.length)).toEqual(Array(8).fill(1));
    expect(verdicts.map(({ status }) => status === 'failing')).toEqual([
      false,
      false,
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  test('the bytes beside its prediction are not read as attributes', () => {
    const { health } = diskOf({ ...sata('CT500P3SSD8', { 5: '09' }, { busType: 17 }), selfTestStatus: 0x70 });
    expect(health).toMatchObject({ status: 'ok', reallocatedSectors: null });
  });
});

describe('SATA', () => {
  const figures = (facts) => {
    const { status, temperature, powerOnHours, powerCycles, reallocatedSectors, pendingSectors } = diskOf(facts).health;
    return [status, temperature, powerOnHours, powerCycles, reallocatedSectors, pendingSectors];
  };

  // Raw values of real drives, as libatasmart, Scrutiny and smartctl_exporter have recorded them.
  // prettier-ignore
  test.each([
    ['Samsung SSD 860 EVO 500GB', 'RVT02B6Q', { 5: '', 9: 'd738', 12: '0d', 190: '24' }, ['ok', 36, 14551, 13, 0, null]],
    ['INTEL SSDSA2CW120G3', '4PC10302', { 5: '', 9: '2d', 12: '0e' }, ['ok', null, 45, 14, 0, null]],
    ['WDC WD140EDFZ-11A0VA0', '81.00A81', { 5: '', 9: 'c206', 12: '09', 194: '2000180026', 197: '' }, ['ok', 32, 1730, 9, 0, 0]],
    ['WDC WD2500JB-00REA0', '20.00K20', { 5: '', 9: '4b09', 12: 'cc', 194: '11', 197: '01' }, ['warning', 17, 2379, 204, 0, 1]],
    ['WDC WD5000AAKS-00TMA0', '12.01C01', { 5: '3f', 9: '903a', 12: '38', 194: '28', 197: '1102' }, ['warning', 40, 14992, 56, 63, 529]],
    ['ST320410A', '3.39', { 5: '05', 9: 'b376', 12: 'db06', 194: '28', 197: '' }, ['warning', 40, 30387, 1755, 5, 0]],
    ['ST9100821AS', '3.CME', { 5: '', 9: '19110000b370', 12: '2602', 190: '22002222', 194: '2200000014', 197: '' }, ['ok', 34, 4377, 550, 0, 0]],
    ['Hitachi HDS721050DLE630', 'MS1OA650', { 5: 'b707', 9: '380001', 12: '56', 194: '1900130027', 197: '08' }, ['warning', 25, 65592, 86, 1975, 8]],
    ['FUJITSU MHY2120BH', '0084000D', { 5: '00000000d007', 9: 'a008', 12: '7b02', 194: '1c000f0036', 197: '' }, ['ok', 28, 2208, 635, 0, 0]],
    ['FUJITSU MHY2120BH', '0085000B', { 5: '00000000d007', 9: '9bfa01', 12: 'ed01', 194: '2200ffff2f', 197: '020022fd4b6d' }, ['ok', 34, 2161, 493, 0, null]],
    ['Maxtor 96147H8', 'BAC51KJ0', { 5: '45', 9: 'b9d801', 12: '0f07', 197: '02' }, ['warning', null, 2016, 1807, 69, 2]],
    ['SAMSUNG MP0804H', 'UE100-14', { 5: '', 9: '758108', 12: 'db03', 194: '30', 197: '' }, ['ok', 48, 4645, 987, 0, 0]],
    ['TOSHIBA MK1651GSY', 'LD001D', { 5: '01', 9: '15c705', 12: 'f701', 194: '29000f0035' }, ['warning', 41, 6310, 503, 1, null]],
    ['MCCOE64GEMPP', '2.9.09', { 5: '005024', 9: '01', 12: '24', 190: '', 197: '' }, ['ok', null, 1, 36, null, 0]],
  ])('%s %s', (product, revision, raws, expected) => {
    expect(figures(sata(product, raws, { revision }))).toEqual(expected);
  });

  // prettier-ignore
  test.each([
    [null, 'FUJITSU MHV2080BH', '', 20], [null, 'FUJITSU MHW2120BH', '', 72000], [null, 'FUJITSU MHZ2160BJ FFS G2', '', 1200],
    ['Maxtor', '6Y120M0', '', 1200], ['Maxtor 6', 'L200S0', '', 1200], [null, 'MAXTOR 6L040J2', '', 72000],
    [null, 'MAXTOR STM3250310AS', '', 72000], [null, 'Maxtor 6V250F0', '', 72000], [null, 'HITACHI_DK23EA-40', '', 1200],
    ['SAMSUNG', 'SP1614C', 'SW100-25', 600], ['SAMSUNG', 'SP1614C', 'BH100-35', 72000], ['SAMSUNG', 'SP2504C', 'VT100-33', 72000],
    ['SAMSUNG', 'HM160JI', '', 600], ['SAMSUNG', 'HM160HI', '', 72000],
    ['TOSHIBA', 'MK2561GSYN', '', 1200], ['ATA', 'TOSHIBA MK2561GS', '', 1200], ['TOSHIBA', 'MK5061GSYB', '', 72000],
    ['TOSHIBA', 'MK3276GSX', 'GS002D', 1200], ['TOSHIBA', 'MK3276GSX', 'GS001A', 72000],
    ['PLEXTOR', 'PX-128M2P', '1.03', 12000], [null, 'OCZ-VERTEX', '', null], [null, 'OCZ-VERTEX3', '', 72000],
  ])('a power-on time of 72,000 on %s %s %s is %s hours', (vendor, product, revision, hours) => {
    expect(diskOf(sata(product, { 9: '401901' }, { vendor, revision })).health.powerOnHours).toBe(hours);
  });

  // prettier-ignore
  test.each([
    ['Intel 520, which counts from a hundred years', 'INTEL SSDSC2CW120A3', { 9: '0af40d00ce6d' }, { powerOnHours: null }],
    ['a SandForce disk with no sensor', 'KINGSTON SV300S37A120G', { 194: '8000810000' }, { temperature: null }],
    ['the second sensor, if the first says nothing', 'ST500DM002', { 190: '1f', 194: '' }, { temperature: 31 }],
    ['the first sensor otherwise', 'INTEL SSDSC2BB800G4', { 190: '17', 194: '22' }, { temperature: 34 }],
    ['counters that ran below zero', 'ST3500320AS', { 5: 'ffffffff', 197: 'feffffff' }, { status: 'ok', reallocatedSectors: null, pendingSectors: null }],
    ['other data in the cycles', 'SSD', { 12: '0a0000003412' }, { powerCycles: null }],
    ["the MX500's passing pending sector", 'CT500MX500SSD1', { 197: '01' }, { status: 'ok', pendingSectors: null }],
    ['an MX500 with more', 'CT500MX500SSD1', { 197: '02' }, { status: 'warning', pendingSectors: 2 }],
    ['unreadable sectors', 'ST500DM002', { 187: '', 197: 'c7' }, { status: 'warning', reasons: ['199 sectors could not be read'], uncorrectableErrors: 0 }],
    ['a read that failed long ago', 'ST500DM002', { 187: '01', 198: '' }, { status: 'warning', reasons: ['1 read error could not be corrected'] }],
    ["errors found by the disk's own scan", 'WDC WD20EARS', { 198: '0c' }, { status: 'warning', uncorrectableErrors: 12 }],
    ['errors in both counts', 'ST500DM002', { 187: '09', 198: '08' }, { uncorrectableErrors: 9 }],
    ['other data above the errors', 'HGST HTS725050A7E630', { 187: '000005001800' }, { status: 'ok', uncorrectableErrors: 0 }],
    ['other data above the pending sectors', 'ST9320423AS', { 197: '3d5700004145' }, { status: 'warning', pendingSectors: 22333 }],
    ["the Vector's total of failed reads", 'OCZ-VECTOR', { 197: '03' }, { status: 'ok', pendingSectors: null }],
  ])('%s', (_, product, raws, health) => {
    expect(diskOf(sata(product, raws)).health).toMatchObject(health);
  });

  test('a self-test that was stopped, could not run or still runs has not failed', () => {
    const statuses = Array.from({ length: 16 }, (_, result) => (result << 4) | 9);
    const failed = statuses.filter(
      (selfTestStatus) => diskOf({ ...sata('Disk', { 5: '' }), selfTestStatus }).health.status !== 'ok',
    );
    expect(failed).toEqual([0x49, 0x59, 0x69, 0x79, 0x89]);
  });

  test('the gravest reason comes first', () => {
    const facts = { ...sata('Disk', { 5: '03', 187: '02', 197: '01' }), predictsFailure: true, selfTestStatus: 0x70 };
    expect(diskOf(facts).health.reasons).toEqual([
      'The disk predicts its own failure',
      '1 sector could not be read',
      '2 read errors could not be corrected',
      'The last self-test failed',
      '3 sectors had to be replaced',
    ]);
  });

  // prettier-ignore
  test.each([
    ["Windows' temperature comes first", { ...sata('Disk', { 194: '20' }), temperature: 31 }, { status: 'ok', temperature: 31 }],
    ['unless it has none', { ...sata('Disk', { 194: '20' }), temperature: -32768 }, { temperature: 32 }],
    ['a predicted failure outranks a warning', { ...sata('Disk', { 5: '01' }), predictsFailure: true }, { status: 'failing' }],
    ['a SAS disk has no attributes', { predictsFailure: false }, { status: 'ok', powerOnHours: null, pendingSectors: null }],
    ['a USB bridge tells nothing', { failures: [failure('predictsFailure', 1)] }, null],
  ])('%s', (_, facts, health) => {
    expect(diskOf(facts)).toMatchObject({ health, problems: [] });
  });
});

describe('a virtual disk', () => {
  const nvme = (product, changes) => ({ descriptor: { product, busType: 17 }, nvmeHealth: { ...LOG, ...changes } });

  test.each([
    ["Parallels' wear of 255%", nvme('Parallels Virtual NVMe Disk', { percentUsed: 255 })],
    ["VMware's spare of 0%", nvme('VMware Virtual NVMe Disk', { spare: 0 })],
    ["QEMU's one hour", sata('QEMU HARDDISK', { 9: '01', 190: '1f' })],
    ["a pool that passes a member's failure on", { predictsFailure: true, descriptor: { busType: 14 } }],
    ["a Storage Space's prediction", sata('Storage Space', {}, { busType: 16 })],
  ])('has no health: %s', (_, facts) => {
    expect(diskOf(facts)).toMatchObject({ health: null, problems: [] });
  });

  test('still tells of a failing real disk behind it', () => {
    const facts = { ...sata('ST4000DM004', { 5: '0010' }), predictsFailure: true, nodes: [SCSI_DISK, pci('1AF4')] };
    expect(diskOf(facts)).toMatchObject({
      virtual: { kind: 'guest' },
      health: { status: 'failing', reallocatedSectors: 4096 },
    });
  });
});
