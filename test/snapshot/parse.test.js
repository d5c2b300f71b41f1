'use strict';
const fc = require('fast-check');
const { parseSnapshots, DiskError } = require('../..');
const { labelled } = require('../cli/support/build');

const saved = labelled('Données', '存储空间 🙂', 'a "quoted" } ] \\');
const json = JSON.stringify(saved, null, 2);
const crlf = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

function refusal(data) {
  try {
    parseSnapshots(data);
  } catch (error) {
    expect(error).toBeInstanceOf(DiskError);
    expect(error.code).toBe('ERR_BAD_SNAPSHOT');
    return error.message;
  }
  throw new Error('it was accepted');
}

function changed(change) {
  const copy = JSON.parse(json);
  change(copy);
  return JSON.stringify(copy);
}

test.each([
  ['a string', json],
  ['a string with a byte-order mark', `\ufeff${json}`],
  ['UTF-8', Buffer.from(json)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\ufeff${crlf(json)}\r\n`)],
  ['a view into a larger buffer', new Uint8Array(Buffer.from(`xx${json}xx`)).subarray(2, -2)],
  ["PowerShell's >", utf16(`\ufeff${crlf(json)}\r\n`)],
  ['UTF-16 without a mark', utf16(json)],
  ['big-endian UTF-16', utf16(`\ufeff${json}`).swap16()],
  ['big-endian UTF-16 without a mark', utf16(json).swap16()],
  ["npm's banner", `\n> win-disks@1.0.0 start\n> node main.js --json\n\n${json}`],
  ['banners in brackets', `[INFO] starting {now}\n[2026-03-01 09:30] ok\n{motd}\n${json}`],
  ['a banner in UTF-16', utf16(`\ufeffPS C:\\> win-disks --json\r\n${crlf(json)}`)],
  ['a banner in a code page', Buffer.concat([Buffer.from('Accès réservé\r\n', 'latin1'), Buffer.from(json)])],
  ['logout lines', `${json}\r\nlogout\r\n[INFO] bye {now}\r\nConnection to pc closed.`],
  ['a logout line in a code page', Buffer.concat([Buffer.from(json), Buffer.from('\r\nÀ bientôt', 'latin1')])],
  ["the Ctrl-Z of cmd's copy", `${json}\r\n\x1a`],
])('reads %s', (_name, data) => {
  expect(parseSnapshots(data)).toEqual([saved]);
});

test.each([
  ['an array', `[${json},${json}]`],
  ['an array after a banner', `hello\n[\n${json},${json}]`],
  ['JSON Lines', `${JSON.stringify(saved)}\n${JSON.stringify(saved)}\n`],
  ['two logins', `Welcome\n${json}\nlogout\n\n[motd] Welcome\n${json}\nlogout\n`],
  ['one line', JSON.stringify(saved).repeat(2)],
  ['joined files', Buffer.from(`\ufeff${json}\n\ufeff[${json}]`)],
  ["Windows PowerShell's array wrapper", `{"value":[${json},${json}],"Count":2}`],
])('reads two snapshots from %s', (_name, data) => {
  expect(parseSnapshots(data)).toEqual([saved, saved]);
});

test('leaves the bytes that it is given as they were', () => {
  const data = utf16(`\ufeff${json}`).swap16();
  const before = Buffer.from(data);
  parseSnapshots(data);
  expect(data).toEqual(before);
});

test('keeps unknown fields at every level', () => {
  const text = changed((copy) => {
    copy.PSComputerName = 'pc';
    copy.disks[0].partitions[0].volumes[0].future = { a: [1] };
  });
  expect(parseSnapshots(text)).toEqual([JSON.parse(text)]);
});

test('passes on values that it does not know', () => {
  const text = changed(({ disks: [first], volumes }) => {
    Object.assign(first, { kind: 'tape', bus: 'cxl', systemRoles: ['crash-dump'], partitionStyle: 'apm' });
    Object.assign(volumes[0], { kind: 'cloud', state: 'dirty', bitLocker: 'paused' });
  });
  expect(parseSnapshots(text)).toEqual([JSON.parse(text)]);
});

test.each([
  ['as its one item', (list) => (list.length === 1 ? list[0] : list)],
  ['with its Count', (list) => ({ value: Object.assign([...list], { isWrapped: true }), Count: list.length })],
])('reads a list that PowerShell wrote %s', (_name, flatten) => {
  const machine = labelled('Data');
  Object.assign(machine.disks[0], { systemRoles: ['windows'], memberOf: ['space'] });
  const text = JSON.stringify(machine, (_key, item) => (Array.isArray(item) && !item.isWrapped ? flatten(item) : item));
  expect(text).toContain('"disks":{');
  expect(parseSnapshots(text)).toEqual([machine]);
});

test.each([
  ['nothing', Buffer.alloc(0), /it is empty/],
  ['blank lines', '\ufeff \r\n', /it is empty/],
  ['an empty array', '[]', /the array is empty/],
  ['the tree in place of JSON', 'NAME  SIZE\nDisk 0', /line 1, column 1: .*win-disks --json/],
  ['other JSON', '{"name":"x"}', /not a win-disks snapshot/],
  ['an array of disks', JSON.stringify(saved.disks), /not a win-disks snapshot/],
  ['a cut-off file', json.slice(0, 500), /line \d+, column \d+: the JSON is cut off/],
  ['a trailing comma', '{\r\n  "a": 1,\r\n}', /line 3, column 1: invalid JSON, expected a field name/],
  ['a bare word', 'hi\n{"a": tru}', /line 2, column 7: invalid JSON, expected a value/],
  ['a lone backslash', '{"a": "C:\\x"}', /column 10: invalid JSON, expected an escape/],
  ['text on the last line of the JSON', `${json}bye`, /column 2: unexpected text after/],
  ['a second snapshot that is cut off', `${json}\nWelcome\n${json.slice(0, 500)}`, /cut off/],
  ['a second array that is cut off at once', `${json}\n[\n`, /cut off/],
  ['a cut-off snapshot before a logout line', `${json.slice(0, 500)}\nlogout\n${json}`, /invalid JSON/],
  ['the tail of a second snapshot', `${json}\n${json.slice(-20)}`, /line of its own/],
  ['a second snapshot behind a prompt', `${json}\nPS> ${JSON.stringify(saved)}`, /line of its own/],
  ['UTF-16 after UTF-8', Buffer.concat([Buffer.from(`${json}\n`), utf16(json)]), /mixes UTF-8 and UTF-16/],
  ['UTF-8 after UTF-16', Buffer.concat([utf16(`\ufeff${json}\n`), Buffer.from(json)]), /mixes UTF-8 and UTF-16/],
  ['a snapshot without its head', `${JSON.stringify(saved).slice(30)}\n${json}`, /line 1, .*line of its own/],
  ['a code page', Buffer.from(JSON.stringify(labelled('é')), 'latin1'), /line 1, column \d+: .*save it as UTF-8/],
  ['a newer version', '{"formatVersion":2}', /format version 2.*upgrade win-disks/],
  ['a version as text', changed((copy) => (copy.formatVersion = '1')), /formatVersion must be the number 1/],
  ['a missing field', changed((copy) => delete copy.disks[0].size), /disks\[0\]\.size is missing/],
  ['a wrong type', changed((copy) => (copy.volumes[1].free = '5')), /volumes\[1\]\.free must be integer or null/],
  ['a negative size', changed((copy) => (copy.disks[0].size = -1)), /disks\[0\]\.size must be >= 0/],
  ['more free than size', changed((copy) => (copy.volumes[0].size = 1)), /volumes\[0\]\.free must not exceed/],
  ['a newer key of a wrong type', changed((copy) => (copy.volumes[0].isOffline = 1)), /isOffline must be boolean/],
  ['a local time', changed((copy) => (copy.takenAt = '1/3/2026')), /takenAt must be a time such as/],
  ['flattened JSON', changed((copy) => (copy.disks[0].partitions = '')), /-Depth 10/],
  ['a bad second item', `[${json},null]`, /in item 2, it is not a win-disks snapshot/],
])('refuses %s', (_name, data, message) => {
  expect(refusal(data)).toMatch(message);
});

test('gives the line of a wrong field', () => {
  const text = `banner\n[${json},\n${json.replace('"sata"', '5')}]`;
  const line = text.split('\n').findIndex((each) => each.includes('"bus": 5')) + 1;
  expect(refusal(text)).toContain(`at line ${line}, column 14: in item 2, disks[0].bus must be`);
});

test('has limits of nesting, count and size', () => {
  const nested = (depth) => `${json.slice(0, -1)},"x":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;
  expect(parseSnapshots(nested(64))).toHaveLength(1);
  expect(refusal(nested(65))).toMatch(/limit of 64 levels/);
  expect(refusal('['.repeat(1e6))).toMatch(/column 65: .*limit of 64 levels/);
  expect(refusal(`[${'{},'.repeat(4e6)}{}]`)).toMatch(/limit of 4000000 objects/);
  expect(refusal(Buffer.alloc(256 * 2 ** 20 + 1))).toMatch(/limit of 256 MiB/);
});

test.each([undefined, null, 1, saved])('throws a TypeError for argument %#', (data) => {
  expect(() => parseSnapshots(data)).toThrow(expect.objectContaining({ name: 'TypeError' }));
});

test('a damaged file is read or refused with a place, and never anything else', () => {
  const damage = fc.tuple(fc.nat(json.length), fc.nat(20), fc.stringOf(fc.constantFrom(...'{}[]",:\\0a \n\0')));
  const property = fc.property(damage, ([at, length, text]) => {
    const damaged = json.slice(0, at) + text + json.slice(at + length);
    let result;
    try {
      result = parseSnapshots(damaged);
    } catch {
      expect(refusal(damaged)).toMatch(/^Bad snapshot at line \d+, column \d+: [ -~]+$/);
      return;
    }
    // What follows the closing line is a logout line.
    expect(result).toMatchObject([JSON.parse(damaged.replace(/(?<=\n\})[\s\0]*\n[^]*/, ''))]);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
