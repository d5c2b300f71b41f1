'use strict';
const fs = require('node:fs');
const { name, version } = require('../../package.json');
const { ARCHITECTURES, prebuildPath } = require('../../scripts/native/cmake');
const { readPe } = require('./pe');

const MACHINES = { x64: 0x8664, arm64: 0xaa64 };
const SIZE_LIMIT = 500_000;
const HIGH_ENTROPY_ASLR_AND_DEP = 0x20 | 0x40 | 0x100;
// Parts of every Windows 10 and later. The api-ms-win-crt sets are its own C runtime, not a redistributable.
const SYSTEM_LIBRARY =
  /^(advapi32|cfgmgr32|kernel32|mpr|ntdll|ole32|setupapi|shell32|user32|virtdisk|api-ms-win-(core|crt)-[\w-]+)\.dll$/;

describe.each(ARCHITECTURES)('the %s prebuild', (arch) => {
  let bytes, pe;
  beforeAll(() => {
    bytes = fs.readFileSync(prebuildPath(arch));
    pe = readPe(bytes);
  });

  test('is for that processor', () => {
    expect(pe.machine).toBe(MACHINES[arch]);
  });

  test("has a version resource with the package's name and version (if not: npm run build)", () => {
    const numbers = [...version.split(/[.+-]/, 3).map(Number), 0];
    expect(pe.version).toMatchObject({
      file: numbers,
      product: numbers,
      strings: { ProductName: name, OriginalFilename: `${name}.node`, FileVersion: version, ProductVersion: version },
    });
  });

  test('is under 500 KB', () => {
    expect(bytes.length).toBeLessThan(SIZE_LIMIT);
  });

  test('is stripped, and names no folder of the machine that built it', () => {
    expect(pe.symbolCount).toBe(0);
    expect(pe.sections.filter((section) => /^(\.debug|\/)/.test(section.name))).toEqual([]);
    expect(bytes.toString('latin1').match(/[ -~]*(\.pdb|node_modules|\.cache\/|\/cpp\/)[ -~]*/g)).toBeNull();
  });

  test('imports only system libraries, so it is tied to no host program', () => {
    const libraries = pe.imports.map(({ library }) => library);
    expect(libraries).toContain('kernel32.dll');
    expect(libraries.filter((library) => !SYSTEM_LIBRARY.test(library))).toEqual([]);
    expect(pe.hasDelayedImports).toBe(false);
  });

  test('calls only the wide forms of Windows functions', () => {
    const names = pe.imports.flatMap(({ functions }) => functions);
    expect(names).toContain('CreateFileW');
    // The C++ runtime words its own std::system_error with FormatMessageA.
    expect(names.filter((call) => /^[A-Z].*[a-z]A$/.test(call) && call !== 'FormatMessageA')).toEqual([]);
  });

  test("exports only Node-API's entry points", () => {
    expect(pe.exports).toEqual(['napi_register_module_v1', 'node_api_module_get_api_version_v1']);
  });

  test('has address randomization and data execution prevention on', () => {
    expect(pe.dllCharacteristics & HIGH_ENTROPY_ASLR_AND_DEP).toBe(HIGH_ENTROPY_ASLR_AND_DEP);
  });
});
