'use strict';
const simulator = require('../simulator');
const { conclusionsOn, record } = require('./support/replay');

/** Every `replies` of a machine file, in the order of its devices. */
const repliesIn = ({ disks, volumes }) =>
  [...disks, ...disks.flatMap(({ nodes }) => nodes), ...volumes].flatMap(({ replies }) => replies ?? []);

const desktop = () => simulator.readMachine('details/desktop');

test('a file whose decoded facts are wrong still replays what the devices said', async () => {
  const { plain } = await record(desktop());
  for (const disk of plain.disks) {
    Object.assign(disk, {
      logicalSector: 2048,
      physicalSector: 8192,
      trim: !disk.trim,
      seekPenalty: !disk.seekPenalty,
    });
    Object.assign(disk.descriptor, { product: 'Misread', serial: 'MISREAD' });
    if (disk.layout) disk.layout.entries.forEach((entry) => entry && (entry.size = 512));
    if (disk.nvmeHealth) disk.nvmeHealth.kelvin += 9;
    for (const node of disk.nodes) if (node.usbSpeed) node.usbSpeed = 12;
  }
  for (const volume of plain.volumes) {
    if (volume.extents) volume.extents = volume.extents.map(([disk, offset]) => [disk, offset, 512]);
    if ('devDrive' in volume) volume.devDrive = !volume.devDrive;
  }
  expect(await conclusionsOn(plain)).toEqual(await conclusionsOn(desktop()));
});

test('bytes that no decoder reads are recorded and played as they came', async () => {
  const { plain } = await record(desktop());
  for (const replies of repliesIn(plain)) {
    for (const name of ['descriptor', 'layout', 'extents', 'geometry']) if (replies[name]) replies[name] += 'c0ffee';
  }
  // The counters' reply has the time of the query in it.
  const timeless = (file) => repliesIn(file).map((replies) => ({ ...replies, counters: null }));
  expect(timeless((await record(plain)).plain)).toEqual(timeless(plain));
});

test('a redacted file has none', async () => {
  const { plain, redacted } = await record(desktop());
  expect(repliesIn(plain).flatMap(Object.keys)).toEqual(
    expect.arrayContaining(['descriptor', 'layout', 'nvmeHealth', 'predictFailure', 'connection', 'devDrive']),
  );
  expect(JSON.stringify(redacted)).not.toContain('"replies"');
});
