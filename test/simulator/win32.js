'use strict';
// Win32 from JavaScript, through the probe addon: for the tests of the simulator itself.
const { guid, u32 } = require('./encode/bytes');

const probe = require(process.env.SIMULATOR_PROBE);

const INVALID_HANDLE = 2n ** 64n - 1n;
const [SHARE_READ_WRITE, OPEN_EXISTING] = [3, 3];
const FLAGS = { folder: 0x02000000, link: 0x02200000 };
const GENERIC_READ = 0x80000000;

const IOCTL = {
  number: 0x2d1080,
  property: 0x2d1400,
  geometry: 0x700a0,
  length: 0x7405c,
  layout: 0x70050,
  attributes: 0x700f0,
  writable: 0x70024,
  verify: 0x2d0800,
  predictFailure: 0x2d1100,
  counters: 0x70020,
  clustered: 0x70214,
  extents: 0x560000,
  offline: 0x560010,
  clusterShared: 0x560060,
  persistentState: 0x9023c,
  usbConnection: 0x220448,
  usbProtocols: 0x22045c,
  usbLanes: 0x220484,
  reparsePoint: 0x900a8,
  lock: 0x90018,
  dismount: 0x90020,
  ejectMedia: 0x2d4808,
};

const DEVICE_KEYS = 'a45c254e-df1c-4efd-8020-67d146a850e0';
const RELATION_KEYS = '4340a6c5-93fa-4706-972c-7b648008a5a7';
const PROPERTY_KEYS = {
  classGuid: [DEVICE_KEYS, 10],
  address: [DEVICE_KEYS, 30],
  powerData: [DEVICE_KEYS, 32],
  removalRelations: [RELATION_KEYS, 5],
  parent: [RELATION_KEYS, 8],
};

function toWord(argument) {
  if (typeof argument === 'string') return Buffer.from(`${argument}\0`, 'utf16le');
  return Buffer.isBuffer(argument) ? argument : BigInt(argument ?? 0);
}

const narrowed = ({ result, error }) => ({ result, error, value: Number(result & 0xffffffffn) });

/** `name` may be an address. `result` is the whole register, `value` its low 32 bits, and `error` the last error. */
const call = (name, ...args) => narrowed(probe.call(name, ...args.map(toWord)));

/** Makes the call on a thread of its own. */
function start(name, ...args) {
  const words = args.map(toWord);
  const { thread, join } = probe.start(name, ...words);
  return { thread, words, join: () => narrowed(join()) }; // Holding `words` keeps the buffers alive.
}

const dwords = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const textOf = (buffer) => buffer.toString('utf16le').split('\0')[0];

function open(path, { access = 0, flags = 0 } = {}) {
  const { result, error } = call('CreateFileW', path, access, SHARE_READ_WRITE, null, OPEN_EXISTING, flags, null);
  return result === INVALID_HANDLE ? { error } : { handle: result, error: 0 };
}

/** What `use` makes of an open handle; or `{ error }` if the path does not open. */
function withHandle(path, use, options) {
  const { handle, error } = open(path, options);
  if (error) return { error };
  try {
    return use(handle);
  } finally {
    call('CloseHandle', handle);
  }
}

const openError = (path, options) => withHandle(path, () => ({ error: 0 }), options).error;

function ioctl(handle, code, size = 4096, input = null) {
  const [bytes, count] = [Buffer.alloc(size), dwords(0)];
  const { value, error } = call(
    'DeviceIoControl',
    handle,
    code,
    input,
    input?.length,
    size && bytes,
    size,
    count,
    null,
  );
  return { error: value ? 0 : error, count: count.readUInt32LE(), bytes };
}

/** One IOCTL on a handle of its own. */
const ask = (path, code, size, input) => withHandle(path, (handle) => ioctl(handle, code, size, input));

/** Calls a function whose last arguments, but for `after`, are a text buffer and its length. */
function callForText(name, before, length = 1024, after = []) {
  const buffer = Buffer.alloc(length * 2);
  return { ...call(name, ...before, buffer, length, ...after), text: textOf(buffer), buffer };
}

function locateNode(instanceId) {
  const node = dwords(0);
  return call('CM_Locate_DevNodeW', node, instanceId, 0).value === 0 ? node.readUInt32LE() : null;
}

function nodeProperty(instanceId, name) {
  const [family, id] = PROPERTY_KEYS[name];
  const [key, bytes, size] = [Buffer.concat([guid(family), u32(id)]), Buffer.alloc(1024), dwords(1024)];
  const { value } = call('CM_Get_DevNode_PropertyW', locateNode(instanceId), key, dwords(0), bytes, size, 0);
  return { error: value, bytes: bytes.subarray(0, size.readUInt32LE()) };
}

/** The paths of the present interfaces of a class. */
function listInterfaces(interfaceClass) {
  const [wanted, data, detail] = [guid(interfaceClass), Buffer.concat([u32(32)], 32), Buffer.concat([u32(8)], 1024)];
  const set = call('SetupDiGetClassDevsW', wanted, null, null, 0x12).result;
  const paths = [];
  while (call('SetupDiEnumDeviceInterfaces', set, null, wanted, paths.length, data).value) {
    call('SetupDiGetDeviceInterfaceDetailW', set, data, detail, detail.length, null, null);
    paths.push(textOf(detail.subarray(4)));
  }
  call('SetupDiDestroyDeviceInfoList', set);
  return paths;
}

module.exports = {
  FLAGS,
  GENERIC_READ,
  IOCTL,
  ask,
  call,
  callForText,
  dwords,
  ioctl,
  listInterfaces,
  locateNode,
  nodeProperty,
  open,
  openError,
  probe,
  start,
  textOf,
  withHandle,
};
