'use strict';
const { getEventListeners } = require('node:events');
const { waitForVolume } = require('../..');
const simulator = require('../simulator');
const { examplesOf, runExample } = require('../support/doc-examples');
const { NEVER, until } = require('../support/watching');

const board = () => simulator.usbStick({ number: 1, letter: 'E', label: 'RPI-RP2' });
const isBoard = ({ label }) => label === 'RPI-RP2';

/** A wait whose first scan has shown no volume that passes. */
async function pending(test, options) {
  let tries = 0;
  const waiting = waitForVolume((...found) => ++tries && test(...found), options);
  await until(() => tries > 0);
  return { waiting };
}

beforeEach(() => simulator.load('laptop'));
afterEach(async () => {
  await simulator.idle({ except: ['threads'] });
});

test('a volume that is there comes with its disks, and nothing is open by then', async () => {
  simulator.plug(board());
  const found = await waitForVolume((_, [disk]) => disk?.usb?.vendorId === '1209');
  expect(found).toMatchObject({ volume: { mountPoints: ['E:\\'] }, disks: [{ number: 1 }] });
  expect(simulator.counters()).toMatchObject({ registrations: 0, openHandles: 0 });
});

test("the manual's example names a stick", async () => {
  simulator.plug(board());
  const { output } = await runExample(examplesOf('docs/watch.md')[1].code);
  expect(output).toEqual(['E:\\ is on Acme Stick USB Device']);
});

describe.each([[[]], [['notificationsAbsent']]])('with the switches %j', (switches) => {
  beforeEach(() => simulator.load('laptop', { switches }));

  test('a volume arrives, even with no mount point', async () => {
    const { waiting } = await pending(isBoard, { interval: 5 });
    simulator.plug(simulator.usbStick({ number: 1, label: 'RPI-RP2' }));
    expect((await waiting).volume).toMatchObject({ label: 'RPI-RP2', mountPoints: [] });
  });

  test('a volume changes so as to pass', async () => {
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E' }));
    const { waiting } = await pending(isBoard, { interval: 5 });
    simulator.relabel('E:\\', 'RPI-RP2');
    expect((await waiting).disks).toHaveLength(1);
  });
});

test('it outlasts a scan that fails and a device that fails', async () => {
  simulator.plug(board());
  simulator.fail({ call: 'FindFirstVolumeW', times: 1 }, 8);
  simulator.setFaults('E:\\', { fileSystem: 1117 });
  const { waiting } = await pending(isBoard, { interval: 5 });
  simulator.clearFaults('E:\\');
  expect((await waiting).volume.problems).toEqual([]);
});

test('a timeout rejects with ERR_TIMEOUT', async () => {
  await expect(waitForVolume(isBoard, { timeout: 100 })).rejects.toMatchObject({
    name: 'DiskError',
    code: 'ERR_TIMEOUT',
  });
});

test('aborting rejects with the reason, before or during the wait', async () => {
  await expect(waitForVolume(() => true, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
  expect(simulator.counters().calls).toBe(0);
  const controller = new AbortController();
  const { waiting } = await pending(isBoard, { signal: controller.signal });
  controller.abort('late');
  await expect(waiting).rejects.toBe('late');
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});

test('what the test throws is passed on', async () => {
  const error = new Error('mine');
  const throwing = () => {
    throw error;
  };
  await expect(waitForVolume(throwing)).rejects.toBe(error);
  expect(simulator.counters().registrations).toBe(0);
});

test.each([
  ['a string', 'E:', {}, '"test" must be a function'],
  ['an async test', async () => false, {}, 'not a promise'],
  ['a timeout of 0', isBoard, { timeout: 0 }, 'options.timeout'],
  ['an inherited interval of 0', isBoard, Object.create({ interval: 0 }), 'options.interval'],
])('%s is refused', async (_, test, options, message) => {
  await expect(waitForVolume(test, options)).rejects.toThrow(message);
});

test('the process stays for the wait, and ends after it', async () => {
  const script = `
    const simulator = require(${JSON.stringify(require.resolve('../simulator'))});
    require(${JSON.stringify(require.resolve('../..'))})
      .waitForVolume(({ label }) => label === 'STICK1', { timeout: ${NEVER} })
      .then(({ volume }) => console.log(volume.mountPoints[0]));
    setTimeout(() => simulator.plug(simulator.usbStick({ number: 1, letter: 'E' })), 300).unref();`;
  const { status, stdout } = await simulator.runChild('laptop', ['-e', script]);
  expect([status, stdout.trim()]).toEqual([0, 'E:\\']);
});
