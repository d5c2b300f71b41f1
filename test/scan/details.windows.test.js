'use strict';
const { locate, scan } = require('../..');
const { GIB, diskOf, fileSystem, scanPatiently } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { callsHang, problemsIn, smallMachine, volumeAt } = require('../support/scans');
const simulator = require('../simulator');
const { call } = require('../simulator/win32');

const DETAILS = { details: true };
const detailsOfDisk = async (number) => diskOf(await scanPatiently(DETAILS), number);
const detailsOfVolume = async (root) => volumeAt(await scanPatiently(DETAILS), root);

beforeEach(() => void simulator.load(smallMachine()));

describe('without `details`', () => {
  test('none is asked for, and each is null', async () => {
    simulator.load('details/desktop');
    simulator.startLog();
    const snapshot = await scanPatiently({ health: true });
    const isDetail = ({ call: name, argument }) =>
      /^(Co|SH|PS|IShell|IOCTL_USB)|CLUSTER|CSV|PERSISTENT|PERFORMANCE/.test(name) ||
      ['trim', 'wwn'].includes(argument);
    expect(simulator.calls().filter(isDetail)).toEqual([]);
    expect(diskOf(snapshot, 0)).toMatchObject({ wwn: null, canTrim: null, isClustered: null });
    expect([diskOf(snapshot, 1).location, diskOf(snapshot, 2).usb.speed]).toEqual([null, null]);
    expect(volumeAt(snapshot, 'D:\\')).toMatchObject({ bitLocker: null, isDevDrive: null, isClusterShared: null });
  });

  test('a volume has its features, and a disk its hidden attribute', async () => {
    simulator.update(1, { hidden: true });
    const snapshot = await scanPatiently();
    expect(snapshot.disks.map(({ isHidden, isOffline, isReadOnly }) => [isHidden, isOffline, isReadOnly])).toEqual([
      [false, false, false],
      [true, false, false],
      [false, false, false],
    ]);
    expect(volumeAt(snapshot, 'C:\\').features).toMatchObject({ acls: true, hardLinks: true, blockCloning: false });
  });

  test.each([
    ['acls', 0x8],
    ['compression', 0x10],
    ['sparseFiles', 0x40],
    ['reparsePoints', 0x80],
    ['encryption', 0x20000],
    ['namedStreams', 0x40000],
    ['hardLinks', 0x400000],
    ['changeJournal', 0x2000000],
    ['blockCloning', 0x8000000],
  ])('the feature %s is its own flag', async (name, flags) => {
    simulator.update('D:', { fileSystem: { ...fileSystem('Other'), flags } });
    const { features } = volumeAt(await scanPatiently(), 'D:\\');
    expect(Object.keys(features).filter((key) => features[key])).toEqual([name]);
  });
});

describe('BitLocker', () => {
  test.each([
    [1, 'on'],
    [2, 'off'],
    [3, 'encrypting'],
    [4, 'decrypting'],
    [5, 'suspended'],
    [8, 'awaiting-activation'],
    [0, null],
    [7, null],
    [9, null],
    [undefined, null],
  ])('%s is %s', async (number, bitLocker) => {
    simulator.update('D:', { bitLocker: number });
    expect(await detailsOfVolume('D:\\')).toMatchObject({ bitLocker, problems: [] });
  });

  test('a locked volume says so', async () => {
    simulator.update('D:', { bitLocker: 6, faults: { fileSystem: 0x80310000 } });
    expect(await detailsOfVolume('D:\\')).toMatchObject({ state: 'locked', bitLocker: 'locked', problems: [] });
  });

  test("a volume on a folder never gets its host's state", async () => {
    simulator.update('C:', { bitLocker: 1 });
    simulator.update('D:', { bitLocker: 2, mountPoints: ['C:\\Data\\'] });
    expect(await detailsOfVolume('C:\\Data\\')).toMatchObject({ bitLocker: 'off', problems: [] });
    simulator.configure({ switches: ['shellNeedsLetter'] });
    expect(await detailsOfVolume('C:\\Data\\')).toMatchObject({ bitLocker: null, problems: [] });
  });

  test('a volume whose letter a subst drive shadows never gets the state behind that', async () => {
    simulator.update('C:', { bitLocker: 1 });
    simulator.update('D:', { bitLocker: 2 });
    simulator.configure({ letters: { 'D:': 'C:\\' } });
    expect(['off', null]).toContain((await detailsOfDisk(1)).volumes[0].bitLocker);
  });

  test("COM is used off the caller's thread, and nothing of it is kept", async () => {
    simulator.startLog();
    await scanPatiently(DETAILS);
    const threads = simulator.calls().flatMap(({ api, thread }) => (api === 'CoInitializeEx' ? thread : []));
    expect(threads).not.toEqual([]);
    expect(threads).not.toContain(call('GetCurrentThreadId').value);
    await simulator.waitFor(({ shellItems, comThreads }) => shellItems + comThreads === 0);
  });

  const LIBRARIES = `
    const { scan } = require(${JSON.stringify(require.resolve('../..'))});
    const { libraries } = require(${JSON.stringify(require.resolve('../simulator'))});
    (async () => {
      await scan({ timeout: 120000 });
      const before = libraries();
      const { volumes } = await scan({ timeout: 120000, details: true });
      console.log(JSON.stringify({ before, after: libraries(), volume: volumes[0] }));
    })();`;
  const inNewProcess = async (keys) => {
    const machine = { ...simulator.readMachine('details/desktop'), ...keys };
    return JSON.parse((await simulator.runChild(machine, ['-e', LIBRARIES])).stdout);
  };

  test('COM and the shell load only for it', async () => {
    const { before, after, volume } = await inNewProcess();
    const ofShell = (names) => names.filter((name) => /ole32|combase|shell32|propsys/.test(name));
    expect([ofShell(before), volume.bitLocker]).toEqual([[], 'on']);
    expect(ofShell(after)).toContain('shell32.dll');
  });

  test('on a Windows with no shell it is unknown, which is no problem', async () => {
    const { volume } = await inNewProcess({ missingLibraries: ['shell32.dll', 'propsys.dll'] });
    expect(volume).toMatchObject({ bitLocker: null, isDevDrive: false, problems: [] });
  });
});

test('a Dev Drive is told from other ReFS, and Windows 10 has no problem with the question', async () => {
  simulator.update('D:', { fileSystem: fileSystem('ReFS') });
  expect((await detailsOfVolume('D:\\')).isDevDrive).toBe(false);
  simulator.update('D:', { devDrive: true });
  expect((await detailsOfVolume('D:\\')).isDevDrive).toBe(true);
  simulator.configure({ switches: ['devDriveUnknown'] });
  const snapshot = await scanPatiently(DETAILS);
  expect([snapshot.volumes.filter(({ isDevDrive }) => isDevDrive), problemsIn(snapshot)]).toEqual([[], []]);
});

test.each([
  [undefined, null],
  [false, false],
  [8, false],
  [true, true],
  [11, true],
])('the cluster flags %s mean %s', async (clustered, isClustered) => {
  simulator.update(1, { clustered });
  expect(await detailsOfDisk(1)).toMatchObject({ isClustered, problems: [] });
});

test('only a Cluster Shared Volume is one', async () => {
  simulator.update('D:', { fileSystem: fileSystem('CSVFS'), mountPoints: ['C:\\ClusterStorage\\Volume1\\'] });
  const snapshot = await scanPatiently(DETAILS);
  const shared = snapshot.volumes.filter(({ isClusterShared }) => isClusterShared);
  expect([shared, problemsIn(snapshot)]).toMatchObject([[{ fileSystem: 'CSVFS' }], []]);
});

test.each([true, false])('TRIM can be %s', async (trim) => {
  simulator.update(1, { trim });
  expect((await detailsOfDisk(1)).canTrim).toBe(trim);
});

test("a local disk has its own world-wide name and not its port's, and is still no SAN disk", async () => {
  simulator.update(1, { wwn: '5000C500A1B2C3D4' });
  expect(await detailsOfDisk(1)).toMatchObject({ wwn: '5000c500a1b2c3d4', san: null });
});

test.each([0, 1, 2])('the location is the nearest one, %i nodes up', async (depth) => {
  const located = (node, at) =>
    at < depth ? node : { ...node, locationPaths: [`PCIROOT(0)#HOP(${at})`, 'ACPI(_SB_)'] };
  simulator.update(1, ({ nodes }) => ({ nodes: nodes.map(located) }));
  expect((await detailsOfDisk(1)).location).toBe(`PCIROOT(0)#HOP(${depth})`);
});

describe('USB speed', () => {
  function plugStick(usbSpeed, change = (nodes) => nodes) {
    const { disk, volumes } = simulator.usbStick({ number: 3, usbSpeed });
    simulator.plug({ disk: { ...disk, nodes: change(disk.nodes) }, volumes });
  }
  const speeds = async () => (await scanPatiently(DETAILS)).disks.flatMap(({ usb }) => (usb ? [usb.speed] : []));

  test.each([1.5, 12, 480, 5000, 10_000, 20_000])('%d Mbit/s is that of its own port', async (speed) => {
    plugStick(speed);
    expect(await speeds()).toEqual([480, speed]);
  });

  test('is what was negotiated, not what the stick could do', async () => {
    plugStick(480, ([own, device, ...rest]) => [own, { ...device, usbTopSpeed: 10_000 }, ...rest]);
    expect(await speeds()).toEqual([480, 480]);
  });

  test('comes from the nearest hub, past a function of a composite device', async () => {
    const part = { instanceId: 'USB\\VID_1209&PID_0001&MI_00\\7&1&0&0000', service: 'USBSTOR', address: 0 };
    const hub = { instanceId: 'USB\\VID_05E3&PID_0610\\5&1&0&7', service: 'USBHUB3', usbSpeed: 480, address: 7 };
    plugStick(12, ([own, device, ...rest]) => [own, part, { ...device, service: 'usbccgp' }, hub, ...rest]);
    expect(await speeds()).toEqual([480, 12]);
  });

  test.each([
    ['does not say', () => plugStick(null)],
    ['is unknown', () => plugStick(5000, (nodes) => nodes.slice(0, 2))],
    ['answers with zeroes', () => [plugStick(5000), simulator.configure({ switches: ['hubRepliesZeroed'] })]],
  ])('is null, and no problem, when the hub %s', async (_, arrange) => {
    arrange();
    expect(await detailsOfDisk(3)).toMatchObject({ usb: { speed: null }, problems: [] });
  });

  test('is not taken for 480 when the question about SuperSpeed fails', async () => {
    plugStick(5000);
    simulator.fail({ call: 'IOCTL_USB_GET_NODE_CONNECTION_INFORMATION_EX_V2', device: 3 }, 1117);
    expect(await speeds()).toEqual([480, null]);
  });
});

test('locate takes `details` too', async () => {
  simulator.update('E:', { bitLocker: 1 });
  const found = await locate('E:\\a', { ...PATIENT, ...DETAILS });
  expect(found).toMatchObject({ volume: { bitLocker: 'on' }, disks: [{ usb: { speed: 480 } }] });
});

test('no server is asked for details', async () => {
  simulator.load('workstation');
  simulator.setFaults('M:', { all: 'hang' });
  const snapshot = await scanPatiently(DETAILS);
  expect([volumeAt(snapshot, 'M:\\').problems, simulator.counters().hungCalls]).toEqual([[], 0]);
});

describe.each([
  [2, 'trim'],
  [2, 'wwn'],
  [2, 'clustered'],
  [2, 'usbSpeed'],
  ['E:', 'bitLocker'],
  ['E:', 'devDrive'],
  ['E:', 'clusterShared'],
])('on %s, the query for %s', (target, fault) => {
  const stickOf = (snapshot) => (target === 2 ? diskOf(snapshot, 2) : volumeAt(snapshot, 'E:\\'));
  beforeEach(() => simulator.update('E:', { fileSystem: fileSystem('ReFS', 16 * GIB) }));

  test('can fail, and is then a problem of that device alone', async () => {
    simulator.setFaults(target, { [fault]: 1117 });
    const snapshot = await scanPatiently(DETAILS);
    expect(stickOf(snapshot)).toMatchObject({ size: 16 * GIB, problems: [{ code: 'failed' }] });
    expect(problemsIn(snapshot)).toHaveLength(1);
  });

  test('can hang, and the call keeps its deadline', async () => {
    simulator.setFaults(target, { [fault]: 'hang' });
    const snapshot = await scan({ ...DETAILS, timeout: 1000 });
    await callsHang(1);
    expect(stickOf(snapshot)).toMatchObject({ size: 16 * GIB, problems: [{ code: 'timeout' }] });
  });
});
