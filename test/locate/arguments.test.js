'use strict';
// The checks of arguments that all functions share.
const { locate, locateAll } = require('../..');
const { makeDisk, makeVolume } = require('win-disks/testing');
const { internal } = require('../support/internal');
const { checkDiskArgument, checkOptions } = internal('lib/arguments');

describe('options', () => {
  const VALUES = { timeout: 50, signal: new AbortController().signal, health: true, pooled: false, interval: 9 };

  test('are taken from a prototype', () => {
    expect(checkOptions(Object.create(VALUES), 'interval')).toStrictEqual(VALUES);
  });

  test.each([
    ['its own', (object) => object, true],
    ['a hidden', (object) => object, false],
    ["its class's", (object) => Object.create(object), false],
  ])('are read once from %s getter, so that what is checked is what is used', (_, holderOf, enumerable) => {
    const answers = [50, -1];
    const options = holderOf(Object.defineProperty({}, 'timeout', { get: () => answers.shift(), enumerable }));
    expect(checkOptions(options)).toEqual({ timeout: 50 });
  });

  const nothing = () => {};
  test.each([
    ['null', null],
    ['one method', { throwIfAborted: nothing }],
    ['no way to stop listening', { aborted: false, throwIfAborted: nothing, addEventListener: nothing }],
    ['no state', { throwIfAborted: nothing, addEventListener: nothing, removeEventListener: nothing }],
    ['only the prototype', Object.create(AbortSignal.prototype)],
  ])('a signal with %s is refused', async (_, signal) => {
    await expect(locate('C:', { signal })).rejects.toMatchObject({
      code: 'ERR_INVALID_ARG_TYPE',
      message: expect.stringContaining('"options.signal" must be an AbortSignal'),
    });
  });
});

test.each(['file:///E:/%zz', 'file:///E:/100%', new URL('file:///E:/%ff')])('%s is named as bad', async (url) => {
  await expect(locateAll(['C:', url])).rejects.toMatchObject({
    code: 'ERR_INVALID_ARG_VALUE',
    message: expect.stringMatching(/^"paths\[1\]" must be a file URL .* Received "file:/),
  });
});

test.each([
  ['disk.volumes[0]', { volumes: [null] }],
  ['disk.volumes[1]', { volumes: [makeVolume(), 'E:'] }],
  ['disk.volumes[0]', { volumes: new Array(1) }],
  ['disk.volumes[0]', { volumes: [{}] }],
  ['disk.volumes[0].extents[0]', { volumes: [{ ...makeVolume(), extents: [null] }] }],
  ['disk.volumes[0].mountPoints[0]', { volumes: [{ ...makeVolume(), mountPoints: [null] }] }],
  ['disk.partitions[0]', { partitions: [null] }],
  ['disk.partitions[0].volumes[0]', { partitions: [{ volumes: [null] }] }],
])('a disk with a bad %s is refused by that name', (name, keys) => {
  expect(() => checkDiskArgument('disk', { ...makeDisk(), ...keys })).toThrow(`"${name}" must be`);
});
