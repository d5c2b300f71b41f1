'use strict';
// `!isSystem` must be safe to act on, whichever call fails.
const { listDisks } = require('../..');
const { disable } = require('win-disks/actions');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const systemDisksOf = (disks) => disks.filter(({ isSystem }) => isSystem);

describe.each([
  ['on a mirror', 'mirrored-system', {}, [0, 1, 2, 3, 4, 5]],
  ['on USB', 'windows-to-go', {}, [1]],
  ['in a VHDX whose parent is on a stick', 'optical-media', { windowsDirectory: 'V:\\Windows' }, [0, 1, 2]],
])('Windows %s', (_, name, overrides, numbers) => {
  const machine = { ...simulator.readMachine(name), ...overrides };
  const targets = [
    ...machine.disks.filter(({ kind }) => !kind).map(({ number }) => number),
    ...machine.volumes.map(({ device }) => device),
  ];

  test.each(['open', 'number', 'descriptor', 'backingFile', 'geometry', 'layout', 'extents', 'mountPoints'])(
    'keeps its system disks when %s fails on any device',
    async (call) => {
      simulator.load(machine);
      const expected = systemDisksOf(await listDisks(PATIENT));
      expect(expected.map(({ number }) => number)).toEqual(numbers);
      for (const target of targets) {
        for (const code of [1, 1117]) {
          simulator.setFaults(target, { [call]: code });
          const kept = systemDisksOf(await listDisks(PATIENT)).map(({ instanceId }) => instanceId);
          const lost = expected.filter(({ instanceId }) => !kept.includes(instanceId)).map(({ number }) => number);
          expect({ target, code, lost }).toEqual({ target, code, lost: [] });
        }
        simulator.clearFaults(target);
      }
    },
  );
});

test('an action, which looks at one disk only, still knows a second path to a system LUN', async () => {
  simulator.load('san-boot', { pageFiles: ['D:\\pagefile.sys'], elevated: true });
  const secondPath = (await listDisks(PATIENT))[2];
  expect(secondPath).toMatchObject({ isSystem: true, systemRoles: [] });
  await expect(disable(secondPath, PATIENT)).rejects.toMatchObject({ code: 'ERR_SYSTEM_DISK' });
});
