'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { ensureZig } = require('../../../scripts/native/zig');
const { buildSanitized, runSanitized, sourcesIn } = require('../sanitizers');
const { samples } = require('./samples');

const SDK_HEADERS = ['winioctl.h', 'nvme.h', 'virtdisk.h', 'pshpack1.h', 'poppack.h'];
const UNNEEDED_HEADERS = ['initguid.h', 'winapifamily.h'];

/** Builds the decoders against the very headers that the prebuilds use. */
function buildFuzzer(folder) {
  const from = ensureZig().windowsHeaders;
  const headers = path.join(folder, 'sdk');
  fs.mkdirSync(headers, { recursive: true });
  for (const name of SDK_HEADERS) fs.copyFileSync(path.join(from, name), path.join(headers, name));
  for (const name of UNNEEDED_HEADERS) fs.writeFileSync(path.join(headers, name), '');
  return buildSanitized(folder, sourcesIn('cpp/decode', 'cpp/support', 'test/native/fuzz'), [
    ...['-fsanitize=address,undefined', '-D_GLIBCXX_ASSERTIONS'],
    ...['-isystem', path.join(__dirname, 'sdk'), '-isystem', headers],
  ]);
}

function checkJson(text) {
  if (/[^\x20-\x7e]/.test(text)) throw new Error('it is not printable ASCII');
  JSON.parse(text, (_, value) => {
    if (typeof value === 'number' && !Number.isSafeInteger(value)) throw new Error(`${value} is not exact`);
    return value;
  });
}

/** Resolves to the `faults` found, and for each decoder the `counts` of replies accepted and rejected. */
async function fuzz(program, { seed = 1, runs, replies = samples() }) {
  const counts = {};
  let badOutput;
  const onLine = (line) => {
    const decoder = line.slice(0, line.indexOf(' '));
    const result = line.slice(decoder.length + 1);
    (counts[decoder] ??= { accepted: 0, rejected: 0 })[result === '!' ? 'rejected' : 'accepted'] += 1;
    try {
      if (result !== '!') checkJson(result);
    } catch (error) {
      badOutput ??= `bad JSON (${error.message}) from ${line.slice(0, 500)}`;
    }
  };
  const input = replies.map(([decoder, bytes]) => `${decoder} ${Buffer.from(bytes).toString('hex')}\n`).join('');
  const { status, stderr } = await runSanitized(program, [String(seed), String(runs)], { input, onLine });
  return { counts, faults: [status !== 0 && `status ${status}: ${stderr}`, badOutput].filter(Boolean) };
}

module.exports = { buildFuzzer, fuzz };
