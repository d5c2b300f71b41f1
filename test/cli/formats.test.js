'use strict';
const { spawnSync } = require('node:child_process');
const { parse } = require('csv-parse/sync');
const { ensureAptPackages } = require('../../scripts/setup/apt');
const { disk, labelled, snapshot, volume } = require('./support/build');
const { show } = require('./support/command');
const { detailed, unreachable } = require('./support/fleet');
const { kept, keptSnapshots } = require('./support/kept');

describe('--json', () => {
  test('is pure ASCII and loses nothing', () => {
    const machine = { ...labelled('Données 存储 🙂', '\x1b\x7f\u2028\ud800'), future: 'é' };
    const text = show(machine, ['--json']);
    expect(text).toMatch(/^[\n -~]+$/);
    expect(JSON.parse(text)).toEqual(machine);
  });

  test('is an array for several machines', () => {
    expect(JSON.parse(show(keptSnapshots(), ['--json']))).toEqual(keptSnapshots());
  });
});

describe('--csv', () => {
  const records = (text, options) => parse(text, { bom: true, columns: true, ...options });

  test('has a byte-order mark, CRLF, and the labels as they are', () => {
    const labels = ['Données', '存储空间', 'a,b', 'say "hi"', 'x;y', ' padded '];
    const text = show(labelled(...labels), ['volumes', '--csv']);
    expect(text).toMatch(/^\ufeffhost,[^\r\n]+\r\n([^\r\n]+\r\n)+$/);
    expect(records(text).map((record) => record.label)).toEqual(labels);
  });

  test.each([',', ';'])('lets no cell start a formula, whichever way Excel splits a file with "%s"', (delimiter) => {
    const labels = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '＝1', 'a;=1', 'a,=1', 'a;"=1'];
    const text = show(labelled(...labels), ['--csv', '--delimiter', delimiter]);
    expect(records(text, { delimiter })[1].label).toBe("'=1+1");
    expect(text.split(/[,;\n]/).filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
  });

  test('gives each disk, partition and gap a row, in bytes', () => {
    const rows = records(show(kept('workstation'), ['--csv', '--disk', '0']));
    expect(rows.map((row) => row.row)).toEqual(['disk', 'partition', 'partition', 'partition', 'unallocated']);
    expect(rows[0]).toMatchObject({ host: 'WORKSTATION', disk: '0', size: '512110190592', free: '', bus: 'nvme' });
    expect(rows[3]).toMatchObject({ partition: '3', mount: 'C:\\', free: '363201818624', usage: '28.9' });
  });

  test('lists a mirrored volume once in the volumes view', () => {
    const rows = records(show(kept('dynamic-disks'), ['volumes', '--csv', '--columns', 'mount,disk']));
    expect(rows.filter((row) => row.mount === 'E:\\')).toEqual([{ mount: 'E:\\', disk: '1 2' }]);
  });

  test('has a row for a failed host', () => {
    expect(records(show(unreachable('down'), ['volumes', '--csv']))).toEqual([
      expect.objectContaining({ host: 'down', marks: 'failed', name: 'No answer within 30 s' }),
    ]);
  });
});

describe('--prometheus', () => {
  beforeAll(() => ensureAptPackages(['prometheus']));
  const promtool = (input) => spawnSync('promtool', ['check', 'metrics'], { input, encoding: 'utf8' });

  test('passes promtool, with no series twice', () => {
    const unnumbered = ['A', 'B'].map((instanceId) => disk(null, [], { instanceId }));
    const namesake = { ...kept('server'), host: 'LAPTOP' };
    const odd = [labelled('a"b\\c\nd', '存储', '\ud800'), snapshot('odd', unnumbered), unreachable('down'), namesake];
    const text = show([...keptSnapshots(), ...keptSnapshots(), ...odd, detailed()], ['--prometheus']);
    expect(promtool(text)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect(promtool(text.replace('"} 1\n', '} 1\n')).status).not.toBe(0);

    const series = text.match(/^win_disks_.*\}/gm);
    expect(new Set(series).size).toBe(series.length);
    expect(series.filter((each) => each.startsWith('win_disks_disk_info{host="odd"'))).toHaveLength(2);
    expect(series).toContain('win_disks_up{host="LAPTOP #2"}');
  });

  test('gives the figures in base units', () => {
    expect(show([kept('laptop'), kept('server'), unreachable('down')], ['--prometheus']).split('\n')).toEqual(
      expect.arrayContaining([
        'win_disks_up{host="LAPTOP"} 1',
        'win_disks_up{host="down"} 0',
        'win_disks_disk_size_bytes{host="LAPTOP",disk="0"} 512110190592',
        'win_disks_disk_wear_ratio{host="LAPTOP",disk="0"} 0.13',
        `win_disks_disk_power_on_seconds{host="LAPTOP",disk="0"} ${3441 * 3600}`,
        'win_disks_disk_health_status{host="SERVER",disk="9"} 2',
        'win_disks_volume_free_bytes{host="LAPTOP",volume="C:"} 437187723264',
      ]),
    );
  });

  test('a failure counts until the host answers again', () => {
    const upWith = (failedAt) => show([unreachable('pc', failedAt), labelled()], ['--prometheus']).match(/^\w+_up.*/gm);
    expect(upWith('2026-03-01T09:00:00Z')).toEqual(['win_disks_up{host="PC"} 1']);
    expect(upWith('2026-03-01T10:00:00Z')).toContain('win_disks_up{host="pc"} 0');
  });

  test('a filter or redaction merges no two machines of one name', () => {
    const namesakes = ['workstation', 'usb-devices'].map((name) => ({ ...kept(name), host: 'PC' }));
    expect(show(namesakes, ['--prometheus', '--usb']).match(/^\w+_up/gm)).toHaveLength(2);
    const clones = ['a', 'b'].map((sshHost) => ({ ...kept('laptop'), sshHost }));
    expect(show(clones, ['--prometheus', '--redact']).match(/^\w+_up/gm)).toHaveLength(2);
  });

  test('writes nothing for the unknown, or for a subst letter', () => {
    const locked = volume('D', { state: 'locked', size: null, free: null });
    const text = show(snapshot('PC', [disk(0, [locked])], [volume('S', { kind: 'subst' })]), ['--prometheus']);
    expect(text).toContain('state="locked"');
    expect(text).not.toMatch(/free_bytes|temperature|"S:"/);
  });
});
