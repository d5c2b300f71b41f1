'use strict';
const { limitOf } = require('../../bench/support/limit');

const call = (costRow, cost, device = null, commandTo = null) => ({ costRow, cost, device, commandTo });

test("the limit is the enumeration plus the dearest device's calls", () => {
  const enumeration = [call('deviceSet', 3), call('setMember', 0.5, 'Disk0'), call('setMember', 0.5)];
  const disk0 = [call('memory', 0.25, 'Disk0'), call('command', 1, 'Disk0', 'Disk0')];
  const disk1 = [call('command', 1, 'Disk1', 'Disk1')];
  expect(limitOf([...enumeration, ...disk0, ...disk1, call('node', 100)])).toBe(5.25);
});

test('commands through two volumes wait for their one disk', () => {
  expect(limitOf([call('command', 1, 'Volume1', 'Disk0'), call('command', 1, 'Volume2', 'Disk0')])).toBe(2);
});
