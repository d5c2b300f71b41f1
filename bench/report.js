'use strict';
// How the report's cost grows from 100 hosts to 1,000, and how quickly its page answers.
/* global document, requestAnimationFrame */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { ensureDist } = require('../scripts/setup/project');
const { launchBrowser } = require('../test/cli/support/browser');
const { MAIN } = require('../test/cli/support/command');
const { largeFleet } = require('../test/cli/support/fleet');
const { median } = require('./support/figures');

const HOST_COUNTS = [1, 100, 1000];
const ROUNDS = 7;
const MOST_GROWTH = 12;
const SLOWEST_KEYSTROKE_MS = 100;
const QUERIES = ['pc-0777', 'samsung ntfs', 'low space', '"pc-0777"'];
const PRINT_PEAK = "process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024))";

/** The whole command, from reading the file to writing the page. */
function runCommand(folder, hosts) {
  const files = ['report', path.join(folder, `${hosts}.json`), '-o', path.join(folder, `${hosts}.html`)];
  const start = performance.now();
  const result = spawnSync(process.execPath, ['-r', path.join(folder, 'peak.js'), MAIN, ...files], {
    encoding: 'utf8',
  });
  if (result.status !== 0) throw new Error(`the report failed: ${result.stderr}`);
  return { hosts, ms: performance.now() - start, mib: Number(result.stdout) };
}

function measureCommand(folder) {
  fs.writeFileSync(path.join(folder, 'peak.js'), PRINT_PEAK);
  const takenAt = new Date().toISOString();
  for (const hosts of HOST_COUNTS) {
    const fleet = largeFleet(hosts).map((snapshot) => ({ ...snapshot, takenAt }));
    fs.writeFileSync(path.join(folder, `${hosts}.json`), JSON.stringify(fleet, null, 2));
  }
  // In turn, so that a busy moment falls on every size alike.
  const runs = Array.from({ length: ROUNDS }).flatMap(() => HOST_COUNTS.map((hosts) => runCommand(folder, hosts)));
  return HOST_COUNTS.map((hosts) => {
    const medianOf = (key) => median(runs.filter((run) => run.hosts === hosts).map((run) => run[key]));
    const pageMib = fs.statSync(path.join(folder, `${hosts}.html`)).size / 2 ** 20;
    return { hosts, ms: medianOf('ms'), mib: medianOf('mib'), pageMib };
  });
}

/** In the page: types each query letter by letter and clears it, timing each change until it is painted. */
async function typeQueries(queries) {
  const input = document.getElementById('search');
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const times = [];
  for (const text of queries.flatMap((query) => [...[...query].map((_, i) => query.slice(0, i + 1)), ''])) {
    await painted();
    const start = performance.now();
    input.value = text;
    input.dispatchEvent(new Event('input'));
    await painted();
    times.push(performance.now() - start);
  }
  return times;
}

async function measurePage(file) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const start = performance.now();
    await page.goto(pathToFileURL(file).href);
    const loadMs = performance.now() - start;
    const times = await page.evaluate(typeQueries, QUERIES);
    return { loadMs, keystrokeMs: median(times), slowestKeystrokeMs: Math.max(...times) };
  } finally {
    await browser.close();
  }
}

/** Prints the figures, and resolves to whether they meet the targets. */
async function benchReport() {
  ensureDist();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'win-disks-report-'));
  try {
    const sizes = measureCommand(folder);
    const page = await measurePage(path.join(folder, '1000.html'));
    const [one, hundred, thousand] = sizes;
    const growth = (key) => thousand[key] / hundred[key];
    const netGrowth = (key) => (thousand[key] - one[key]) / (hundred[key] - one[key]);
    const verdict = (value, most) => `target ${most}: ${value <= most ? 'met' : 'MISSED'}`;

    console.log(`win-disks report, median of ${ROUNDS} runs`);
    for (const { hosts, ms, mib, pageMib } of sizes) {
      const figures = `${ms.toFixed(0)} ms, peak ${mib.toFixed(0)} MiB, page ${pageMib.toFixed(2)} MiB`;
      console.log(`  ${String(hosts).padStart(4)} hosts: ${figures}`);
    }
    for (const [name, key] of Object.entries({ time: 'ms', memory: 'mib' })) {
      const net = `${netGrowth(key).toFixed(1)} times without the cost of one host`;
      console.log(
        `  ${name}, 1,000 to 100: ${growth(key).toFixed(1)} times (${verdict(growth(key), MOST_GROWTH)}); ${net}`,
      );
    }
    console.log(`  page of 1,000 hosts in Chromium: loads in ${page.loadMs.toFixed(0)} ms`);
    const keystroke = `${page.keystrokeMs.toFixed(0)} ms (${verdict(page.keystrokeMs, SLOWEST_KEYSTROKE_MS)})`;
    console.log(`  keystroke to paint: median ${keystroke}, slowest ${page.slowestKeystrokeMs.toFixed(0)} ms`);

    return Math.max(growth('ms'), growth('mib')) <= MOST_GROWTH && page.keystrokeMs <= SLOWEST_KEYSTROKE_MS;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { benchReport };
