'use strict';
const { NOW, disk, health, volume } = require('./build');
const { run } = require('./command');

/** `win-disks check` on these snapshots, at the moment when `snapshot()` takes them. */
function check(snapshots, args = []) {
  return run(['check', ...args, '--from', '-'], { input: JSON.stringify(snapshots), now: NOW });
}

/** The exit code, then each finding as `kind hosts subject`. */
function verdict(snapshots, args = []) {
  const { status, stdout } = check(snapshots, ['--json', ...args]);
  const { error, findings } = JSON.parse(stdout);
  expect(error).toBeNull();
  const place = ({ disk, volume }) => volume?.mountPoints[0]?.slice(0, 2) ?? disk?.number ?? [];
  return [status, ...findings.map((each) => [each.kind, each.hosts.join('+'), place(each)].flat().join(' '))];
}

/** A healthy disk with a serial and table id of its own. */
function drive(number, serial, volumes = [], fields = {}) {
  const tableId = Buffer.from(serial).toString('hex').slice(-8).padStart(8, '0');
  return disk(number, volumes, { size: 2 ** 38, serial, rawSerial: serial, tableId, health: health(), ...fields });
}

function windows(serial = 'WIN-A', fields = {}) {
  return drive(0, serial, [volume('C')], { isSystem: true, systemRoles: ['windows'], ...fields });
}

function daysAgo(days, machine) {
  return { ...machine, takenAt: new Date(Date.parse(NOW) - days * 86_400_000).toISOString() };
}

module.exports = { check, verdict, drive, windows, daysAgo };
