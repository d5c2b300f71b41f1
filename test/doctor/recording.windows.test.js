'use strict';
const fc = require('fast-check');
const { stacks } = require('../scan/random-stacks');
const simulator = require('../simulator');
const { mountedVhd } = require('../support/devices');
const { internal } = require('../support/internal');
const { cmdletAnswersOn } = require('./support/cmdlet-answers');
const { privateValuesOf, survivorsIn } = require('./support/private-values');
const { OWNERS, randomMachines } = require('./support/random-machines');
const { conclusionsOn, countersOn, NAMES, record, withoutPrivateValues } = require('./support/replay');

const { redact } = internal('cli/redact/snapshot');

const EXAMPLES = ['', 'field', 'details'].flatMap((folder) => simulator.machineNames(folder));

/** Labels that the examples share with Windows' and makers' own words, which are kept. */
const isOwnWord = (value) => /^(Windows|System|Recovery|Storage|Kingston|Expansion|SanDisk|Generic)$/i.test(value);

async function expectFaithfulFiles(machine, { owners = [], changedTexts } = {}) {
  const original = await conclusionsOn(machine);
  const { plain, redacted } = await record(machine, { answers: cmdletAnswersOn(machine), owners });
  expect(await conclusionsOn(plain)).toEqual(original);
  expect(withoutPrivateValues(await conclusionsOn(redacted), changedTexts)).toEqual(
    withoutPrivateValues(original, changedTexts),
  );

  const secrets = [...privateValuesOf(machine), ...owners].filter((value) => !isOwnWord(value));
  expect(survivorsIn(plain, secrets)).not.toEqual([]);
  expect(survivorsIn(redacted, secrets)).toEqual([]);
  expect(survivorsIn(redact([{ ...original.everything, host: 'PC' }]), secrets)).toEqual([]);
}

test.each(EXAMPLES)('the files of %s scan as it does, and the redacted one gives nothing away', (name) =>
  // A report from the field may have a maker of whom redaction knows nothing.
  expectFaithfulFiles(simulator.readMachine(name), { changedTexts: name.startsWith('field/') ? NAMES : [] }),
);

test('so do the files of an SSD behind a RAID driver, whose wear is read by its model', async () => {
  const machine = simulator.readMachine('field/worn-sata-ssd');
  for (const disk of machine.disks) {
    disk.descriptor.busType = 8;
    disk.nodes[0].instanceId = `SCSI\\DISK&VEN_&PROD_SSD\\4&1&0&${disk.number}`;
  }
  expect((await conclusionsOn(machine)).everything.disks.some(({ health }) => health?.percentUsed)).toBe(true);
  await expectFaithfulFiles(machine);
});

test('so do the files of random machines', () =>
  fc.assert(
    fc.asyncProperty(randomMachines, (machine) =>
      expectFaithfulFiles(machine, { owners: OWNERS, changedTexts: NAMES }),
    ),
    { seed: 20261223, numRuns: 100, endOnFailure: true },
  ));

test('random stacks of VHDs, Spaces and second paths replay the same, redacted or not', () =>
  fc.assert(
    fc.asyncProperty(stacks, async ({ machine }) => {
      const original = await conclusionsOn(machine);
      const { plain, redacted } = await record(machine);
      expect(await conclusionsOn(plain)).toEqual(original);
      expect(withoutPrivateValues(await conclusionsOn(redacted), NAMES)).toEqual(withoutPrivateValues(original, NAMES));
    }),
    { seed: 20261224, numRuns: 60, endOnFailure: true },
  ));

describe.each([[[]], [['diskDependencyNeedsNoAccess']]])(
  'with the switches %j, so do the files of a VHD',
  (switches) => {
    test.each([
      ['that answers', {}, 1],
      ['with no volume', {}, 0],
      ['that fails', { backingFile: 1117 }, 1],
      ['that fails, with no volume', { backingFile: 1117 }, 0],
      ['that hangs', { backingFile: 'hang' }, 1],
    ])('%s', (_, faults, volumeCount) => {
      const machine = { ...simulator.generateMachine({ disks: 1 }), switches };
      machine.volumes[0].fileSystem.label = 'Payroll';
      const { disk, volumes } = mountedVhd(1, 'V', 'C:\\Holiday\\Photos.vhdx');
      machine.disks.push({ ...disk, faults });
      machine.volumes.push(...volumes.slice(0, volumeCount));
      return expectFaithfulFiles(machine, { changedTexts: NAMES });
    });
  },
);

test('the counters are recorded', async () => {
  const machine = simulator.readMachine('details/desktop');
  const counters = await countersOn(machine);
  expect(counters.some(({ bytesRead }) => bytesRead > 0)).toBe(true);
  expect(await countersOn((await record(machine)).plain)).toEqual(counters);
});

test('a hang is recorded at its call', async () => {
  const diskCalls = ['nodes', 'open', 'number', 'geometry', 'layout', 'writable', 'close'];
  const volumeCalls = ['driveType', 'extents', 'mountPoints', 'label', 'space', 'clusterSize'];
  const machine = simulator.generateMachine({ disks: diskCalls.length + 1 });
  diskCalls.forEach((name, at) => (machine.disks[at + 1].faults = { [name]: 'hang' }));
  volumeCalls.forEach((name, at) => (machine.volumes[at + 1].faults = { [name]: 'hang' }));
  const { redacted } = await record(machine);
  const hangsOf = ({ faults }) => Object.keys(faults).filter((name) => faults[name] === 'hang');
  expect(redacted.disks.flatMap(hangsOf)).toEqual(diskCalls);
  expect(redacted.volumes.flatMap(hangsOf)).toEqual(volumeCalls);
});

test('a slow call is recorded with its delay, beside its failure', async () => {
  const machine = simulator.generateMachine({ disks: 1 });
  machine.disks[0].faults = { layout: { code: 1117, delayMs: 400 } };
  const [{ faults, durations }] = (await record(machine)).redacted.disks;
  expect(faults.layout).toEqual({ code: 1117, delayMs: Math.round(durations.layout) });
  expect(durations.layout).toBeGreaterThan(350);
  expect(Object.keys(durations)).toEqual(expect.arrayContaining(['open', 'descriptor', 'geometry', 'writable']));
});

test('a chain of parents that has no end stays so', async () => {
  const machine = simulator.generateMachine({ disks: 1 });
  machine.disks[0].nodes.push(machine.disks[0].nodes[1]);
  const original = await conclusionsOn(machine);
  expect(original.everything.disks[0].problems).toMatchObject([{ call: 'CM_Get_Parent' }]);
  expect(await conclusionsOn((await record(machine)).plain)).toEqual(original);
});
