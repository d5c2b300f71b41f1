'use strict';
// Which servers are this machine, by their names alone.
const { internal } = require('../support/internal');

jest.mock('node:os', () => ({
  hostname: () => 'Studio-Workstation-7',
  networkInterfaces: jest.fn(() => ({
    Ethernet: [{ address: '192.0.2.17' }, { address: 'fe80::1c2d:3e4f:5a6b:7c8d' }, { address: '2001:db8::17' }],
  })),
}));
const { isOnAnotherMachine } = internal('lib/locate/shares');

const isElsewhere = (server, volumes = []) => isOnAnotherMachine(`\\\\${server}\\share`, volumes);

// prettier-ignore
test.each([
  'localhost', 'LOCALHOST.', 'app.localhost', 'loopback', 'localhost@SSL@8443', 'wsl$', 'WSL.localhost',
  'studio-workstation-7', 'STUDIO-WORKSTATION-7.corp.example', 'STUDIO-WORKSTAT', 'Studio-Workstation-7@80',
  '127.0.0.1', '127.8.9.10', '127.1', '2130706433', '0x7f000001', '0.0.0.0', '192.0.2.17', '192.0.2.17@8080',
  '::1', '[::1]', '--1.ipv6-literal.net', '0--1.IPV6-LITERAL.NET', '--ffff-c000-211.ipv6-literal.net', '::ffff:127.0.0.1',
  '2001-db8-0-0-0-0-0-17.ipv6-literal.net', 'fe80--1c2d-3e4f-5a6b-7c8ds12.ipv6-literal.net', 'fe80::1c2d:3e4f:5a6b:7c8d%12',
  'no name',
])('%s is this machine, or may be', (server) => {
  expect(isElsewhere(server)).toBe(false);
});

// prettier-ignore
test.each([
  'nas', 'NAS.corp.example', 'my_nas', 'büro', 'tsclient', 'dav.example@SSL', 'localhost2', 'studio-workstation-8',
  '192.0.2.18', '192.0.2.1', '2001-db8--18.ipv6-literal.net',
])('%s is another machine', (server) => {
  expect(isElsewhere(server)).toBe(true);
});

test("any address may be this machine's if Windows will not list them", () => {
  require('node:os').networkInterfaces.mockImplementationOnce(() => {
    throw new Error('refused');
  });
  expect(isElsewhere('192.0.2.18')).toBe(false);
});

test.each([
  ['\\Device\\LanmanRedirector\\;M:00000000001fec6c\\nas\\share', true],
  ['\\Device\\Mup\\;LanmanRedirector\\;M:00000000001fec6c\\nas\\share', true],
  ['\\Device\\VBoxMiniRdr\\;Z:\\nas\\share', true],
  ['\\Device\\Volume{0df2c324-4b3b-5e4b-8574-770c7c601dc4}\\nas\\share', false],
  ['\\Device\\DokanRedirector{0df2c324-4b3b-5e4b-8574-770c7c601dc4}\\;M:0\\nas\\share', false],
])('the drive %s is on another machine: %s', (device, expected) => {
  expect(isElsewhere('nas', [{ device, target: '\\\\nas\\share' }])).toBe(expected);
});
