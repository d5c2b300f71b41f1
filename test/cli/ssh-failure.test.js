'use strict';
const { internal } = require('../support/internal');

const { explainExit } = internal('cli/fleet/ssh-failure');
const afterBanner = (...lines) => ['Authorized use only.', ...lines, ''].join('\r\n');
const TRAILER = ['At line:1 char:1', '+ win-disks --json', '+ ~~~~~~~~~'];

test.each([
  [
    'a changed host key',
    ['Host key for pc has changed and you have requested strict checking.', 'Host key verification failed.'],
    ['access-denied', /^Host key for pc has changed/],
  ],
  [
    'a key that others can read',
    ['Load key "id": bad permissions', 'me@pc: Permission denied (publickey).'],
    ['access-denied', /^Load key "id": bad permissions \(me@pc: Permission denied/],
  ],
  [
    'too many keys',
    ['Received disconnect from pc port 22:2: Too many authentication failures', 'Disconnected from pc port 22'],
    ['access-denied', /Too many authentication failures/],
  ],
  [
    'a jump host that is down',
    ['ssh: connect to host jump port 22: Connection refused', 'Connection closed by UNKNOWN port 65535'],
    ['failed', /^connect to host jump port 22: Connection refused/],
  ],
  ['anything else', ['Connection reset by pc port 22'], ['failed', /^Connection reset by pc port 22$/]],
])('ssh itself fails over %s', (_name, lines, [code, message]) => {
  expect(explainExit(255, afterBanner(...lines))).toEqual([code, expect.stringMatching(message)]);
});

test.each([
  [
    'the execution policy, in any language',
    [
      'win-disks : Die Datei kann nicht geladen werden.',
      ...TRAILER,
      '+ CategoryInfo : (:) [], PSSecurity',
      'Exception',
    ],
    /execution policy.*--remote-command win-disks\.cmd$/,
  ],
  [
    'the execution policy of PowerShell 7',
    ['\x1b[31;1mwin-disks: \x1b[31;1mFile cannot be loaded. See about_Execution_Policies.\x1b[0m'],
    /--remote-command win-disks\.cmd$/,
  ],
  [
    'a missing command',
    ["win-disks : The term 'win-disks' is not recognized as a cmdlet.", ...TRAILER],
    /^Is win-disks/,
  ],
  [
    'a missing Node',
    [`'"node"' is not recognized as an internal or external command,`, 'operable program.'],
    /^Is Node/,
  ],
  ['another PowerShell error', ['win-disks : Access is denied', ...TRAILER], /status 1: win-disks : Access is denied$/],
  [
    'a crash of Node',
    ['  throw err;', "Error: Cannot find module 'main.js'", '    at load (node:1:2) {', '}', 'Node.js v20.1.0'],
    /status 1: Error: Cannot find module/,
  ],
  ['an older win-disks', ['win-disks: unknown option --details', 'Try "win-disks --help".'], /^win-disks: unknown/],
])('the command fails over %s', (_name, lines, message) => {
  expect(explainExit(1, afterBanner(...lines))).toEqual(['failed', expect.stringMatching(message)]);
});
