'use strict';
const fs = require('node:fs');
const { describeWithConda } = require('../support/conda');
const { scratchFolder } = require('../support/folders');
const { u16, u32, struct, utf16 } = require('../simulator/encode/bytes');
const { buildFuzzer, fuzz } = require('./fuzz/fuzzer');
const { backingFiles, pageFiles } = require('./fuzz/samples');

const RUNS = 200_000;
const scratch = scratchFolder();

describeWithConda('zig', () => {
  let fuzzer;
  beforeAll(() => {
    fuzzer = buildFuzzer(scratch);
  });

  test('every decoder turns damaged replies into exact JSON or rejects them', async () => {
    const { counts, faults } = await fuzz(fuzzer.program, { runs: RUNS });
    expect(faults).toEqual([]);
    const header = fs.readFileSync(require.resolve('../../cpp/decode/decode.h'), 'utf8');
    const declared = [...header.matchAll(/(\w+)\(Reply reply/g)].map(([, name]) => name);
    expect(Object.keys(counts).sort()).toEqual(declared.sort());
    expect(Object.entries(counts).filter(([, { accepted, rejected }]) => Math.min(accepted, rejected) < 100)).toEqual(
      [],
    );
  });

  const identifiers = (count) =>
    Buffer.concat([struct(12, { 8: u32(count) }), ...Array(count).fill(struct(16, { 10: u16(16) }))]);

  test.each([
    ['text', 32_767, (units) => utf16(`${'x'.repeat(units)}\0`)],
    ['textList', 200_000, (count) => utf16(`${'x\0'.repeat(count)}\0`)],
    ['identifiers', 16_384, identifiers],
    ['pageFiles', 256, (count) => pageFiles(count, 'x')],
    ['backingFiles', 1024, (count) => backingFiles(count, 'x')],
    ['backingFiles', 512, (units) => backingFiles(1024, 'x'.repeat(units))],
  ])('%s accepts a reply at its limit of %d, and rejects one past it', async (decoder, limit, replyOf) => {
    const countsAt = async (size) => fuzz(fuzzer.program, { runs: 0, replies: [[decoder, replyOf(size)]] });
    expect(await countsAt(limit)).toEqual({ faults: [], counts: { [decoder]: { accepted: 1, rejected: 0 } } });
    expect(await countsAt(limit + 1)).toEqual({ faults: [], counts: { [decoder]: { accepted: 0, rejected: 1 } } });
  });

  test.each([
    [
      'a bounds check that is off by one',
      [
        'cpp/decode/reply.cc',
        /length > size\(\) - offset(.*\n).*/,
        'length > size() - offset + 1$1 return {bytes_.data() + offset, length};',
      ],
      /heap-buffer-overflow/,
    ],
    [
      'a signed overflow',
      ['cpp/decode/disk.cc', /exactNumber\(exactNumber.*/, 'exactNumber(offset.QuadPart + length.QuadPart);'],
      /signed integer overflow/,
    ],
    ['a key that is not closed', ['cpp/support/json.cc', /put\("\\":"\)/, 'put(" :")'], /bad JSON/],
  ])('the fuzzer finds %s', async (_, fault, report) => {
    const { faults } = await fuzz(fuzzer.withFault(...fault), { runs: RUNS });
    expect(faults.join()).toMatch(report);
  });
});
