'use strict';
// `npm run simulate` as a shell sees it. This runs on the host.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { ROOT } = require('../../scripts/setup/run');

const SCRIPT = path.join(ROOT, 'scripts', 'simulate.js');
const LAPTOP = 'test/machines/laptop.json';

const simulate = (args, input) =>
  spawnSync(process.execPath, [SCRIPT, ...args], { input, encoding: 'utf8', maxBuffer: 1 << 26 });
const startSimulating = (args) => spawn(process.execPath, [SCRIPT, ...args], { stdio: ['pipe', 'pipe', 'ignore'] });

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'simulate '));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function write(name, content) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

function commandOf(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return ''; // It has just ended.
  }
}

const isRunning = (marker) =>
  fs.readdirSync('/proc').some((pid) => /^\d+$/.test(pid) && commandOf(pid).includes(marker));

test('it passes on Unix paths, input, all output and the status', () => {
  const script = write(
    'echo.js',
    `const fs = require('fs');
     process.stdout.write(fs.readFileSync(process.argv[2], 'utf8') + fs.readFileSync(0, 'utf8').repeat(1e6));
     console.error(process.platform);
     process.exit(7);`,
  );
  const { status, stdout, stderr } = simulate([LAPTOP, script, write('Фото.txt', 'file ')], 'é\n');
  expect([status, stdout.length, stdout.slice(0, 7)]).toEqual([7, 2e6 + 5, 'file é\n']);
  expect(stderr).toMatch(/win32\n$/);
});

test('input and output flow while the script runs', async () => {
  const runner = startSimulating(['none', '-e', 'process.stdin.pipe(process.stdout)']);
  runner.stdin.write('ping');
  expect(String(await once(runner.stdout, 'data'))).toBe('ping');
  runner.stdin.end();
  expect(await once(runner, 'exit')).toEqual([0, null]);
});

test.each(['SIGTERM', 'SIGKILL'])('%s to the runner ends the script', async (signal) => {
  const marker = path.join(folder, signal);
  const runner = startSimulating([LAPTOP, '-e', 'console.log(1); setInterval(() => {}, 1000)', marker]);
  await once(runner.stdout, 'data');
  expect(isRunning(marker)).toBe(true);
  runner.kill(signal);
  expect(await once(runner, 'exit')).toEqual(signal === 'SIGTERM' ? [143, null] : [null, signal]);
  while (isRunning(marker)) await sleep(50);
});

test('it reads a UTF-16 machine file with unknown keys and a size past 2^53', () => {
  const text = '\ufeff{"later": "12345678901234567890", "disks": [{"number": 0, "size": 9007199254740993}]}';
  const machine = write('wide.json', Buffer.from(text, 'utf16le'));
  const { stdout } = simulate([machine, '-p', "require('./test/simulator').current().disks[0].size"]);
  expect(stdout).toBe('9007199254740993\n');
});

test('it runs Node 22 under another name', () => {
  const code = "path.basename(process.execPath) + ' ' + process.version";
  expect(simulate(['--node', '22', '--exe', 'host.exe', LAPTOP, '-p', code]).stdout).toMatch(/^host\.exe v22\./);
});

test('an unknown runtime is refused with the list of those that there are', () => {
  const { status, stderr } = simulate(['--node', '18', LAPTOP, '-e', '0']);
  expect(status).toBe(1);
  expect(stderr).toContain("there is no runtime '18': choose one of 20, 22, 24, 26, bun, deno");
});

test('a bad machine file is refused with the place of the mistake', () => {
  const machine = write('bad.json', '{"disks": [{}, {"layout": {"style": "apm"}}]}');
  const { status, stderr } = simulate([machine, '-e', '0']);
  expect(status).toBe(1);
  expect(stderr).toContain('disks[1]: the layout style apm is not gpt, mbr or raw');
});
