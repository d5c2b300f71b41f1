'use strict';
// In a guarded program, such as Electron, Windows ends the process at an indirect call to a function that is not in the
// binary's table. Wine does not, so the table is checked against the binary itself.
const fs = require('node:fs');
const { ARCHITECTURES, prebuildPath } = require('../../scripts/native/cmake');
const computedAddresses = require('./computed-addresses');
const { readPe } = require('./pe');

const GUARD_CF = 0x4000;
// Instrumented, with tables of functions and of longjmp targets whose entries are bare addresses.
const GUARD_FLAGS = 0x100 | 0x400 | 0x10000;
const ROUTINES = { x64: ['check', 'dispatch'], arm64: ['check'] };

describe.each(ARCHITECTURES)('the %s prebuild', (arch) => {
  let pe, guard;
  beforeAll(() => {
    pe = readPe(fs.readFileSync(prebuildPath(arch)));
    guard = pe.controlFlowGuard();
  });

  const isCode = (address) => pe.sectionAt(address)?.isExecutable;

  test('has Control Flow Guard on', () => {
    expect(pe.dllCharacteristics & GUARD_CF).toBe(GUARD_CF);
    expect(guard.flags).toBe(GUARD_FLAGS);
  });

  test('has a sorted table of targets in its code', () => {
    expect(guard.targets).toEqual([...new Set(guard.targets)].filter(isCode).sort((a, b) => a - b));
  });

  test.each([
    ['that Windows or the host is given', () => [pe.entryPoint, ...pe.exportAddresses]],
    ['that its data points at', () => pe.storedPointers().filter((address) => address !== guard.dispatch?.fallback)],
    [
      'whose address its code computes',
      () => pe.sections.filter(({ isExecutable }) => isExecutable).flatMap(computedAddresses[arch]),
    ],
  ])('has in that table every function %s', (_, find) => {
    const functions = find().filter(isCode);
    expect(functions).not.toEqual([]);
    expect(functions.filter((address) => !guard.targets.includes(address))).toEqual([]);
  });

  test("keeps the pointers to Windows' checks read-only", () => {
    expect(['check', 'dispatch'].filter((name) => guard[name])).toEqual(ROUTINES[arch]);
    for (const name of ROUTINES[arch]) expect(pe.sectionAt(guard[name].slot).isWritable).toBe(false);
  });
});

// The linker sets the flags whether or not the compiler added the checks. Both prebuilds have the same options.
test("the x64 prebuild makes calls through Windows' check", () => {
  const pe = readPe(fs.readFileSync(prebuildPath('x64')));
  const { slot } = pe.controlFlowGuard().dispatch;
  const { address, contents } = pe.sectionAt(pe.entryPoint);
  const isCallThroughSlot = (at) =>
    contents.readUInt16BE(at) === 0xff15 && address + at + 6 + contents.readInt32LE(at + 2) === slot;
  expect([...contents.subarray(0, -6).keys()].some(isCallThroughSlot)).toBe(true);
});
