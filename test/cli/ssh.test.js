'use strict';
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const { labelled } = require('./support/build');
const { MAIN, ROOT, run, scratchFolder, start } = require('./support/command');
const { simulated } = require('./support/simulated');
const { quote, startSshd } = require('./support/sshd');

const scratch = scratchFolder();
const answer = scratch('answer.json', JSON.stringify(labelled('Données')));
const log = scratch('log.txt');
const onMachine = (name) =>
  `cd ${quote(ROOT)} && exec ${[process.execPath, ...simulated(name)].map(quote).join(' ')} "$@"`;
// Each waits for a second one to arrive, so hosts that are asked one by one never finish.
const meet = `echo in >> ${log}; until [ "$(grep -c in ${log})" -ge 2 ]; do sleep 0.05; done; sleep 0.2; echo out >> ${log}; cat ${answer}`;
let server;

beforeAll(async () => {
  server = await startSshd(scratch, {
    laptop: onMachine('laptop'),
    sticks: onMachine('usb-devices'),
    good: `echo "$@" > ${scratch('arguments.txt')}; echo Welcome; cat ${answer}; echo; echo Goodbye`,
    garbled: `head -c 200 ${answer}`,
    crashing: String.raw`printf 'win-disks: no addon \033[2J\n' >&2; exit 1`,
    endless: 'exec yes',
    ...Object.fromEntries(['m1', 'm2', 'm3', 'm4', 'm5'].map((name) => [name, meet])),
  });
});
afterAll(() => server?.stop());

const launch = (args) =>
  start(process.execPath, [MAIN, '--ssh-config', server.config, '--host-timeout', '4m', ...args]);
const collect = (args) => launch(args).ended;
const hostFlags = (...names) => names.flatMap((name) => ['--host', name]);

test('collects from simulated machines, with a list as Notepad saves it', async () => {
  const list = scratch('hosts.txt', Buffer.from('\ufeff# Büro\r\nlaptop \r\n\r\nsticks  # lab\r\nLAPTOP', 'utf16le'));
  const { status, stdout, stderr } = await collect(['--hosts', list, '--json', '--health', '--timeout', '2m']);
  expect({ status, stderr }).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^\[1\/2] \w+: ok\n\[2\/2] \w+: ok\n$/),
  });
  const [laptop, sticks] = JSON.parse(stdout);
  expect(laptop).toMatchObject({ sshHost: 'laptop', disks: [{ serial: 'S2J4NX0H712345', health: { status: 'ok' } }] });
  expect(sticks.volumes.map((volume) => volume.label)).toContain('存储空间');
});

test('passes on the user, the port and the scan options', async () => {
  const address = `${os.userInfo().username}@good:${server.port}`;
  const { stdout } = await collect([
    '--host',
    address,
    '--network',
    '--pooled',
    '--details',
    '--timeout',
    '5s',
    '--remote-command',
    'win-disks x',
  ]);
  expect(stdout).toContain(`PC (${address}), 2026-03-01 09:30 UTC`);
  expect(fs.readFileSync(scratch('arguments.txt'), 'utf8')).toBe(
    'x --json --details --pooled --network --timeout 5000\n',
  );
});

test('each failure is explained, spoils nothing else, and survives saving', async () => {
  const file = scratch('fleet.json');
  const hosts = hostFlags('broken', 'denied', 'good', 'bare', 'garbled', 'crashing', 'endless');
  const { status, stderr } = await collect([...hosts, '--json', '-o', file]);
  expect(status).toBe(3);
  expect(stderr).toContain('crashing: failed: win-disks: no addon <U+001B>[2J');
  const failure = (host, code, message) => ({ host, problems: [{ code, message: expect.stringMatching(message) }] });
  expect(JSON.parse(fs.readFileSync(file, 'utf8'))).toMatchObject([
    failure('broken', 'failed', /closed|reset/i),
    failure('denied', 'access-denied', /Permission denied/),
    { sshHost: 'good', problems: [], volumes: [{ label: 'Données' }] },
    failure('bare', 'failed', /Is win-disks installed there/),
    failure('garbled', 'bad-reply', /cut off/),
    failure('crashing', 'failed', /no addon/),
    failure('endless', 'bad-reply', /128 MiB/),
  ]);
  expect(run(['--from', file]).stdout).toMatch(/^broken: failed: [^]*Données[^]*Total of 7 hosts \(6 failed\): 1 disk/);
});

test('a host that never answers meets its deadline, and the report says so', async () => {
  const { status, stdout } = await collect(['report', answer, '--host', 'silent', '--host-timeout', '300ms']);
  expect(status).toBe(3);
  expect(stdout).toContain('No answer within 0.3 s');
  expect(stdout).toContain('Données');
  expect((await collect(['--host', 'silent', '--host-timeout', '300ms'])).status).toBe(1);
});

test('check gives its verdict on hosts, and no progress that a monitor would take for it', async () => {
  const { status, stdout, stderr } = await collect(['check', '--max-age', '99999d', ...hostFlags('good', 'denied')]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: '' });
  expect(stdout).toMatch(/^DISKS CRITICAL - 1 critical.*: Unreachable on denied.* hosts=2;/);
});

test('asks hosts side by side, but no more than the bound', async () => {
  expect((await collect([...hostFlags('m1', 'm2', 'm3', 'm4', 'm5'), '--parallel', '2'])).status).toBe(0);
  let active = 0;
  const counts = fs
    .readFileSync(log, 'utf8')
    .match(/\w+/g)
    .map((event) => (active += event === 'in' ? 1 : -1));
  expect({ events: counts.length, most: Math.max(...counts) }).toEqual({ events: 10, most: 2 });
});

test('ending the command ends its ssh', async () => {
  const connected = once(server.silent, 'connection');
  const { child, ended } = launch(['--host', 'silent', '-o', scratch('never.txt')]);
  const [socket] = await Promise.race([connected, ended.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
  const hungUp = new Promise((resolve) => socket.on('close', resolve));
  child.kill();
  await hungUp;
  expect((await ended).signal).toBe('SIGTERM');
  expect(fs.existsSync(scratch('never.txt'))).toBe(false);
});
