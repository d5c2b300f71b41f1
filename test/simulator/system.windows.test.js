'use strict';
// Page files, backing files, elevation and libraries.
const simulator = require('.');
const { GENERIC_READ, call, dwords, probe, textOf, withHandle } = require('./win32');

/** The text that a pointer in `bytes` leads to, which must lie in `bytes` too. */
const pointedText = (bytes, at) => textOf(bytes.subarray(Number(bytes.readBigUInt64LE(at) - probe.addressOf(bytes))));

describe('page files', () => {
  const NT_NAMES = ['\\??\\C:\\pagefile.sys', '\\Device\\HarddiskVolume4\\pagefile.sys'];
  const MEMORY_KEY = 'SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Memory Management';
  const LOCAL_MACHINE = 0xffffffff80000002n;

  function fromKernel(size = 1024) {
    const [bytes, used] = [Buffer.alloc(size), dwords(0)];
    const status = call('NtQuerySystemInformation', 18, bytes, size, used).value;
    if (status) return status;
    const names = [];
    for (let at = 0, step = used.readUInt32LE(); step > 0; at += step = bytes.readUInt32LE(at)) {
      names.push(pointedText(bytes, at + 24));
    }
    return names;
  }

  function fromRegistry() {
    const bytes = Buffer.alloc(1024);
    const { value } = call(
      'RegGetValueW',
      LOCAL_MACHINE,
      MEMORY_KEY,
      'ExistingPageFiles',
      32,
      null,
      bytes,
      dwords(1024),
    );
    return value || bytes.toString('utf16le').split('\0').filter(Boolean);
  }

  beforeEach(() => void simulator.load('laptop', { pageFiles: ['C:\\pagefile.sys', NT_NAMES[1]] }));

  test('psapi skips the one without a letter, which the kernel and the registry name', () => {
    const names = Buffer.alloc(1024);
    call('K32EnumPageFilesW', probe.pageFileCallback, names);
    expect([textOf(names), fromKernel(), fromRegistry()]).toEqual(['C:\\pagefile.sys\n', NT_NAMES, NT_NAMES]);
  });

  test('the kernel refuses a short buffer, and writes nothing when there is none', () => {
    expect(fromKernel(100)).toBe(0xc0000004);
    simulator.configure({ pageFiles: [] });
    expect(fromKernel()).toEqual([]);
  });

  test.each([
    [{ switches: ['pageFileQueryDenied'] }, [0xc0000022, NT_NAMES]],
    [{ switches: ['existingPageFilesDenied'] }, [NT_NAMES, 5]],
    [{ faults: { pageFiles: 8 } }, [0xc0070008, 8]],
  ])('%j refuses', (keys, expected) => {
    simulator.configure(keys);
    expect([fromKernel(), fromRegistry()]).toEqual(expected);
  });
});

describe('the backing file', () => {
  const [HOST_VOLUMES, AS_DISK] = [1, 3];
  const BACKUP_SEMANTICS = 0x2000000;
  const VHD = '\\\\.\\PhysicalDrive2';

  function backingFile(path, flags, access, openFlags) {
    const bytes = Buffer.concat([dwords(2)], 1024);
    const query = (handle) => call('GetStorageDependencyInformation', handle, flags, 1024, bytes, dwords(0)).value;
    return withHandle(path, query, { access, flags: openFlags }) || pointedText(bytes, 8 + 56);
  }
  const ofFolder = (root) => backingFile(root, HOST_VOLUMES, 0, BACKUP_SEMANTICS);

  test('takes read access on a disk or volume, even for an administrator, and none on a folder', () => {
    simulator.load('field/vhd-boot-from-usb', { elevated: true });
    expect([backingFile(VHD, AS_DISK), backingFile(VHD, AS_DISK, GENERIC_READ)]).toEqual([5, '\\win.vhd']);
    expect([backingFile('\\\\.\\C:', HOST_VOLUMES), ofFolder('C:\\'), ofFolder('D:\\')]).toEqual([
      5,
      '\\win.vhd',
      0xc03a0015,
    ]);
  });

  test("of an ISO comes from the disc's root folder", () => {
    const disks = [{ kind: 'optical', number: 0, size: 1 << 20, backingFile: 'C:\\a.iso' }];
    const fileSystem = { name: 'UDF', size: 1 << 20, free: 0 };
    simulator.load({ disks, volumes: [{ device: '\\Device\\CdRom0', mountPoints: ['D:\\'], fileSystem }] });
    expect(ofFolder('D:\\')).toBe('\\a.iso');
  });
});

test.each([false, true])('the token says whether the machine is elevated: %s', (elevated) => {
  const [OWN_PROCESS_TOKEN, TOKEN_ELEVATION] = [2n ** 64n - 4n, 20];
  const answer = dwords(7);
  simulator.load('laptop', { elevated });
  call('GetTokenInformation', OWN_PROCESS_TOKEN, TOKEN_ELEVATION, answer, 4, dwords(0));
  expect(answer.readUInt32LE()).toBe(Number(elevated));
});

describe('a library that is loaded late', () => {
  const lookUp = (library, name) => call('GetProcAddress', library, Buffer.from(`${name}\0`));
  const loadLibrary = (name) => call('LoadLibraryExW', name, null, 0x800);

  test('gives the simulated function, if that is one of its own', () => {
    simulator.load('laptop');
    const [setupApi, manager] = ['setupapi.dll', 'cfgmgr32.dll'].map((name) => loadLibrary(name).result);
    expect([lookUp(manager, 'SetupDiGetClassDevsW').error, lookUp(setupApi, 'CM_Get_Parent').error]).toEqual([
      127, 127,
    ]);
    call(lookUp(manager, 'CM_Locate_DevNodeW').result, dwords(0), null, 0);
    expect(simulator.counters().calls).toBe(1);
    expect(simulator.libraries()).toContain('setupapi.dll');
  });

  test('can be missing', () => {
    simulator.load('laptop', { missingLibraries: ['winmm.dll'] });
    expect(loadLibrary('WinMM')).toMatchObject({ result: 0n, error: 126 });
  });
});
