// Prints what the disks are doing, how healthy they are, and which volumes are running out of space.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ratesBetween, readCounters, watch } from 'win-disks';

const USAGE = 'Usage: node monitor.mjs [SECONDS]   (without SECONDS it runs until you press Ctrl+C)';

// A name or label comes from the device, and must not control the terminal.
const printable = (text) => text.replace(/\p{Cc}/gu, '?');
const say = (text) => console.log(printable(text));

function showHealth({ number, name, health }) {
  // Most sticks and cards report no health. That is not the same as being healthy.
  const verdict = health ? [`${health.status}.`, ...health.reasons].join(' ') : 'not reported.';
  say(`Disk ${number}, ${name}: health ${verdict}`);
}

function showLowSpace({ mountPoints, free, size }) {
  say(`${mountPoints[0]} is low on space: ${(free / 1e9).toFixed(1)} of ${(size / 1e9).toFixed(1)} GB are free.`);
}

function showRates({ number, bytesReadPerSecond, bytesWrittenPerSecond, busy }) {
  // The rates are 0 for an idle disk, and null for a disk that is new or that Windows does not count.
  if (!bytesReadPerSecond && !bytesWrittenPerSecond) return;
  const [read, written] = [bytesReadPerSecond, bytesWrittenPerSecond].map((rate) => (rate / 1e6).toFixed(1));
  say(`Disk ${number} reads ${read} MB/s, writes ${written} MB/s and is ${Math.round(busy * 100)}% busy.`);
}

async function monitor(seconds) {
  const watcher = watch({ health: true, healthInterval: 10 * 60_000, lowSpace: { percent: 10 } })
    .on('ready', ({ disks }) => disks.filter(({ kind }) => kind === 'disk').forEach(showHealth))
    .on('add', showHealth)
    .on('change', (disk, previous) => {
      if (disk.health?.status !== previous.health?.status) showHealth(disk);
    })
    .on('remove', ({ number, name }) => say(`Disk ${number}, ${name}, is gone.`))
    .on('lowSpace', showLowSpace);
  try {
    await once(watcher, 'ready');
    watcher.on('error', (error) => console.error(printable(`A scan failed, and will be repeated: ${error.message}`)));

    let before = await readCounters();
    for (let second = 0; second < seconds; second++) {
      await sleep(1000);
      const after = await readCounters();
      ratesBetween(before, after).forEach(showRates);
      before = after;
    }
  } finally {
    await watcher.close();
  }
}

try {
  const [seconds = Infinity, ...rest] = process.argv.slice(2).map(Number);
  if (!(seconds > 0) || rest.length > 0) throw new Error(USAGE);
  await monitor(seconds);
} catch (error) {
  console.error(printable(error.message));
  process.exitCode = 1;
}
