'use strict';
const { setTimeout: sleep } = require('node:timers/promises');

function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return below + (above - below) * (at % 1);
}

const median = (values) => quantile(values, 0.5);
const medianOf = (samples, key) => median(samples.flatMap((sample) => sample[key]));

/** The samples of each measurement. They take turns, so that a busy moment falls on all alike. */
async function samplesInTurn(measurements, { rounds, warmUp = 0 }) {
  const samples = measurements.map(() => []);
  for (let round = 0; round < warmUp + rounds; round += 1) {
    for (const [at, measure] of measurements.entries()) {
      samples[at].push(await measure());
      await sleep(1); // What one leaves running must not slow the next.
    }
  }
  return samples.map((values) => values.slice(warmUp));
}

const ms = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ms`;
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`;

/** The median time, and half the distance between the quartiles, which shows a run that was disturbed. */
function msWithSpread(values) {
  const spread = (quantile(values, 0.75) - quantile(values, 0.25)) / 2 / median(values);
  return `${ms(median(values))} ${`±${(100 * spread).toFixed(0)}%`.padStart(4)}`;
}

/** The first row is the heading. */
function printTable(rows) {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  for (const row of cells) console.log(row.map(pad).join('  ').trimEnd());
}

function printVerdict(isMet, target, measured) {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${target}: ${measured}`);
  if (!isMet) process.exitCode = 1;
}

const printAtMost = (what, value, most, format = String) =>
  printVerdict(value <= most, `${what}, at most ${format(most)}`, format(value));

const printAtLeast = (what, value, least, format = String) =>
  printVerdict(value >= least, `${what}, at least ${format(least)}`, format(value));

module.exports = {
  median,
  medianOf,
  megabytes,
  ms,
  msWithSpread,
  printAtLeast,
  printAtMost,
  printTable,
  printVerdict,
  samplesInTurn,
  times,
};
