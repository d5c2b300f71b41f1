'use strict';
// The manual's alert rules, run by promtool on the metrics that the command prints.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ensureAptPackages } = require('../../scripts/setup/apt');
const { GIB, MIB, disk, health, snapshot, volume } = require('./support/build');
const { ROOT, scratchFolder, show } = require('./support/command');
const { unreachable } = require('./support/fleet');

const STEP_MINUTES = 15;
const scratch = scratchFolder();
const manual = fs.readFileSync(path.join(ROOT, 'docs/monitoring.md'), 'utf8');
const rules = /^```yaml\n(groups:[^]*?)^```/m.exec(manual)[1];
const promtool = (...args) => spawnSync('promtool', args, { encoding: 'utf8' });

beforeAll(() => ensureAptPackages(['prometheus']));

/**
 * Asserts which alerts fire after some hours, each as `name host disk-or-volume`. A machine is scanned at the start and
 * at the end. A figure moves evenly between the two, but a flag flips, and a series comes or goes, an hour from the end.
 */
function expectAlerts(first, last, alerts, { hours = 24, isScanned = true } = {}) {
  const steps = (hours * 60) / STEP_MINUTES;
  const samplesOf = (machines, hour) => {
    const takenAt = new Date(hour * 3600_000).toISOString();
    const text = show(
      machines.map((machine) => ({ ...machine, takenAt })),
      ['--prometheus'],
    );
    return new Map([...text.matchAll(/^(\w+\{.*\}) (\S+)$/gm)].map(([, series, value]) => [series, Number(value)]));
  };
  const [before, after] = [samplesOf(first, 0), samplesOf(last, isScanned ? hours : 0)];
  const input = [...new Set([...before.keys(), ...after.keys()])].map((series) => {
    const [from, to] = [before.get(series), after.get(series)];
    const isFigure = /_(bytes|seconds)\{/.test(series) && from !== undefined && to !== undefined;
    const valueAt = (_, step) =>
      isFigure ? from + ((to - from) * step) / steps : ((step < steps - 60 / STEP_MINUTES ? from : to) ?? '_');
    return {
      series: series.replace('{', '{job="windows",'),
      values: Array.from({ length: steps + 1 }, valueAt).join(' '),
    };
  });
  const firing =
    'count by (alert) (label_join(ALERTS{alertstate="firing"}, "alert", " ", "alertname", "host", "disk", "volume"))';
  const labelOf = ([name, host, place = '']) => (/^\d/.test(place) ? [name, host, place, ''] : [name, host, '', place]);
  const expected = alerts.map((alert) => ({ labels: `{alert="${labelOf(alert.split(' ')).join(' ')}"}`, value: 1 }));
  const interval = `${STEP_MINUTES}m`;
  const suite = {
    rule_files: [scratch('rules.yml', rules)],
    evaluation_interval: interval,
    tests: [
      {
        interval,
        input_series: input,
        promql_expr_test: [{ expr: firing, eval_time: `${hours}h`, exp_samples: expected }],
      },
    ],
  };
  const { status, stdout, stderr } = promtool('test', 'rules', scratch('suite.yml', JSON.stringify(suite)));
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: expect.stringContaining('SUCCESS') });
}

const withDrive = (host, fields, letter = 'D') => snapshot(host, [disk(0, [volume(letter, fields)])]);
const steady = (machines, alerts, options) => expectAlerts(machines, machines, alerts, options);

test('the rules are valid', () => {
  expect(promtool('check', 'rules', scratch('rules.yml', rules)).status).toBe(0);
});

test('low space alerts for a fixed volume, and not for a disc, a stick or what is full by design', () => {
  const full = { free: 0 };
  const machines = [
    withDrive('LOW', { free: 9 * GIB }),
    withDrive('SMALL', { size: GIB, free: MIB }),
    withDrive('ROOMY', { free: 11 * GIB }),
    withDrive('DVD', { ...full, kind: 'optical', isReadOnly: true }),
    withDrive('DVD-RW', { ...full, kind: 'optical' }),
    withDrive('STICK', { ...full, kind: 'removable' }),
    withDrive('ARCHIVE', { ...full, isReadOnly: true }),
    withDrive('RECOVERY', { ...full, size: 900 * MIB }, null),
  ];
  steady(machines, ['VolumeLowSpace LOW D:', 'VolumeLowSpace SMALL D:']);
});

describe('full within a week', () => {
  const fleet = (fast, slow) => [withDrive('FAST', { free: fast * GIB }), withDrive('SLOW', { free: slow * GIB })];

  test('alerts for six days of room, and not for eight', () => {
    expectAlerts(fleet(70, 90), fleet(60, 80), ['VolumeFullWithinAWeek FAST D:']);
  });

  test('waits for enough history', () => {
    expectAlerts(fleet(70, 90), fleet(60, 80), [], { hours: 6 });
  });
});

test('a volume that turns read-only or RAW alerts, and a blank stick does not', () => {
  const raw = { state: 'unrecognized', size: null, free: null, isReadOnly: null };
  expectAlerts(
    [withDrive('A'), withDrive('B'), withDrive('C', { kind: 'removable' })],
    [withDrive('A', { isReadOnly: true }), withDrive('B', raw), withDrive('C', { ...raw, kind: 'removable' })],
    ['VolumeTurnedReadOnly A D:', 'VolumeRaw B D:'],
  );
});

test('health, BitLocker and failed reads alert', () => {
  const disks = ['ok', 'warning', 'failing'].map((status, number) => disk(number, [], { health: health(status) }));
  const problems = [{ code: 'timeout', call: 'CreateFileW', win32: null, message: '' }];
  const machines = [
    snapshot('A', disks),
    withDrive('B', { bitLocker: 'suspended' }),
    withDrive('C', { bitLocker: 'off', problems }),
  ];
  steady(
    [...machines, unreachable('DOWN')],
    [
      'DiskHealthWarning A 1',
      'DiskFailing A 2',
      'BitLockerSuspended B D:',
      'DisksNotFullyRead C',
      'DisksNotFullyRead DOWN',
    ],
  );
});

test('a file that is no longer written alerts', () => {
  steady([withDrive('PC')], ['DiskScanOld PC'], { hours: 2, isScanned: false });
});
