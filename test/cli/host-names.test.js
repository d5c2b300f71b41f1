'use strict';
// A stand-in for ssh records its arguments, so nothing here opens a connection.
const fs = require('node:fs');
const { labelled } = require('./support/build');
const { run, scratchFolder } = require('./support/command');

const scratch = scratchFolder();
const record = scratch('record.txt');
const script = `#!/bin/sh\nprintf '%s\\n' "$*" >> ${record}\necho '${JSON.stringify(labelled()).replaceAll('\\', '/')}'\n`;
fs.chmodSync(scratch('bin/ssh', script), 0o755);

function ask(args) {
  fs.writeFileSync(record, '');
  const result = run([...args, '--parallel', '1', '--json'], { env: { PATH: scratch('bin') } });
  const calls = fs.readFileSync(record, 'utf8').split('\n').filter(Boolean);
  return { ...result, calls: calls.map((call) => call.replace(/^-T -o BatchMode=yes | win-disks --json$/g, '')) };
}

test.each([
  ['pc-1.corp.example', '-- pc-1.corp.example'],
  ['admin@pc_1:2222', '-l admin -p 2222 -- pc_1'],
  ['CORP\\müller@pc', '-l CORP\\müller -- pc'],
  ['admin@corp.example@pc', '-l admin@corp.example -- pc'],
  ['CORP\\Ann Lee@pc', '-l CORP\\Ann Lee -- pc'],
  ['2001:db8::1', '-- 2001:db8::1'],
  ['[2001:db8::1]:22', '-p 22 -- 2001:db8::1'],
])('%s is asked as ssh %s', (address, call) => {
  expect(ask(['--host', address])).toMatchObject({ status: 0, calls: [call] });
});

test.each([
  '-oProxyCommand=x',
  '-v@pc',
  'me@-v',
  'a b',
  'a -v@pc',
  'me@one me@two',
  'a;b',
  '$(x)',
  '`x`',
  'a|b',
  'a\nb',
  '%h',
  "a'",
  '$x@pc',
  'pc:0',
])('%j is refused before ssh starts', (address) => {
  const result = ask(['--host', 'fine', `--host=${address}`]);
  expect(result).toMatchObject({ status: 2, calls: [], stderr: expect.stringContaining('is not a host name') });
});

const list = '# Büro\n\n one \n\ttwo\t# the second\n"three"\n\u200bfour\u00a0\nONE';

test.each([
  ['UTF-8', list],
  ['UTF-8 with a mark and CRLF', `\ufeff${list.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${list}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${list}`, 'utf16le').swap16()],
  ['a code page', Buffer.from(list.replace(/[\u200b\u00a0]/g, ''), 'latin1')],
])('reads a list in %s', (_name, content) => {
  expect(ask(['--hosts', scratch('list.txt', content)]).calls).toEqual(['-- one', '-- two', '-- three', '-- four']);
});

const crlf = (...lines) => `${lines.join('\r\n')}\r\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['Export-Csv', crlf('"Name"', '"db-1"', '"db-2"')],
  ['Export-Csv with its type', crlf('#TYPE Selected.ADComputer', '"Asset"', '"db-1"', '"db-2"')],
  ['two joined exports', crlf('"Name"', '"db-1"', '"ComputerName"', '"db-2"')],
  ['underlined groups', crlf('Live', '----', 'db-1', '', 'Staging', '-------', 'db-2')],
  ['an export of many properties', crlf('"DN","DNSHostName","Name"', '"CN=a,OU=b #2","db-1","A"', '"x\ny",,"db-2"')],
  ['Select-Object Name >', utf16(crlf('', 'Name  ', '----  ', 'db-1  ', 'db-2  ', '', ''))],
  ['Select-Object of any property', utf16(crlf('', 'Asset', '-----', 'db-1', 'db-2'))],
  ['Format-Table', crlf('', 'Site      Name Id', '----      ---- --', 'New York  db-1  7', '          db-2 12')],
  ['Excel, one column', crlf('\ufeffHost Name', 'db-1', '', 'db-2')],
  ['Excel, semicolons', crlf('sep=;', 'Our servers;;', ';;', 'Owner;Server;Note', 'Ann;db-1;a, b', ';;', 'Bo;db-2;')],
  ['Excel, Unicode text', utf16(crlf('Name\tComputerName', 'Ann Lee\tdb-1', 'Bo\tdb-2'))],
  ['Excel, ANSI beside the hosts', Buffer.from(crlf('Ort,Hostname', 'Köln,db-1', 'Zürich,db-2'), 'latin1')],
  ['Excel, no heading', crlf('db-1,,', 'db-2,,')],
  ['a comma in the title of a table of semicolons', crlf('Our servers, all of them', 'Name;Site', 'db-1;a', 'db-2;b')],
  ['# in a heading and a cell', crlf('Asset #,Name', 'Rack #4,db-1', 'Rack # 5,db-2')],
  ['# in a typed table', crlf('Asset #, Name', 'Rack #4, db-1', 'Rack #5, db-2 # the second')],
  ['# as a heading', crlf('#;Name', '1;db-1', '2;db-2')],
  ['# after a tab', crlf('Site\t# of disks\tServer', '\t#4\tdb-1', 'Oslo\t#5\tdb-2')],
  ['# in a quoted cell', crlf('Note,Name', '"#4",db-1', '"two lines:', '#5",db-2')],
  ['# in a printed table', crlf('# Asset #  Name', '- -------  ----', '1 Rack #4  db-1', '2 Rack #5  db-2')],
  ['comments around a table', crlf('# Ours; all,"', 'Name,Site', '# the first', 'db-1 # old,Oslo', 'db-2,Rome # a, b')],
  ["a heading's word in a comment", crlf('db-1 # primary, server', 'db-2\t# DNS name')],
  ["a heading's word in a cell", crlf('Name,Role', 'db-1,DNS name', 'db-2,Computer name')],
  ['joined exports in another order', crlf('Name,Site', 'db-1,Oslo', 'Site,Name', 'Rome,db-2')],
  ['joined exports with other columns', crlf('Name,Site', 'db-1,Oslo', 'Hostname,Owner', 'db-2,Ann')],
  ['joined printed tables', crlf('Id Name', '-- ----', '7  db-1', '', 'Id    Name', '--    ----', '12345 db-2')],
])('reads the hosts, and no heading, from %s', (_name, content) => {
  const { calls, stderr } = ask(['--hosts', scratch('list.txt', content)]);
  expect({ calls, stderr }).toEqual({ calls: ['-- db-1', '-- db-2'], stderr: '[1/2] db-1: ok\n[2/2] db-2: ok\n' });
});

test.each(['Server\ndb-1', '"Asset"\n"db-1"'])('says so when it takes a possible host for a heading: %j', (content) => {
  const stderr = expect.stringMatching(/line 1: "\w+" is taken for a heading/);
  expect(ask(['--hosts', scratch('list.txt', content)])).toMatchObject({ calls: ['-- db-1'], stderr });
});

test.each([
  ['Rack,Name\n#4,db-2\n5,db-1', ['db-1'], 'line 2: this row is skipped as a comment'],
  ['Name,Site\n# the first\ndb-1,Oslo\n#db-2', ['db-1'], 'line 4: this row is skipped as a comment'],
  ['Name;Rack\ndb-1;5\n # db-2;4', ['db-1'], 'line 3: this row is skipped as a comment'],
  ['Rack Name\n---- ----\n#4   db-2\n5    db-1', ['db-1'], 'line 3: this row is skipped as a comment'],
  ['Name,Role\nmail,Host name\ndb-1,Server', ['mail', 'db-1'], 'line 2: "mail" is taken for a host'],
  ['dns-01,DNS name\nx,db-1', ['db-1'], 'line 1: "dns-01" is taken for a heading'],
])('warns of a row that could be read otherwise: %j', (content, hosts, warning) => {
  const expected = { calls: hosts.map((host) => `-- ${host}`), stderr: expect.stringContaining(warning) };
  expect(ask(['--hosts', scratch('list.txt', content)])).toMatchObject(expected);
});

test.each([
  ['alpha # primary, server\nserver\t# spare', ['-- alpha', '-- server']],
  ['fileserver\nserver', ['-- fileserver', '-- server']],
  ['Name\nserver', ['-- server']],
  ['"alpha"\n"beta"', ['-- alpha', '-- beta']],
])('takes no host of %j for a heading', (content, calls) => {
  expect(ask(['--hosts', scratch('list.txt', content)]).calls).toEqual(calls);
});

test('a list of one host still gives an array', () => {
  expect(JSON.parse(ask(['--hosts', scratch('list.txt', 'one')]).stdout)).toHaveLength(1);
});

test.each([
  ['one\r\n-oProxyCommand=x', 'list.txt, line 2: "-oProxyCommand=x" is not a host name'],
  ['one, two', 'Put one on each line'],
  [Buffer.from('zoë@db-1', 'latin1'), 'was saved as ANSI'],
  ['Name\n----\na-very-long-na...', 'line 3: PowerShell cut'],
  ['db-1\nName\ndb-2', 'line 2: this is a heading'],
  ['db-1\n----------\ndb-2', 'line 2: "----------" is not a host name'],
  ['db-1,Server\npc-2,Laptop', 'line 1: "db-1, Server" is not a host name'],
  ['Site,Name\nParis,', 'line 2: its cell for the host is empty'],
  ['Aa Bb\n-- --\nx  y', 'give the column of hosts the heading "Name"'],
  ['"db-1\ndb-2', 'a quote is not closed'],
  ['"Name"\r\n', 'names no host'],
  ['# nobody\n', 'names no host'],
  ['a\n'.repeat(2 ** 20), 'larger than 1 MiB'],
])('refuses bad list %#', (content, message) => {
  const result = ask(['--hosts', scratch('list.txt', content)]);
  expect(result).toMatchObject({ status: 1, calls: [], stderr: expect.stringContaining(message) });
});

test('says that ssh is missing, and does not take it from the current folder', () => {
  const result = run(['--host', 'one'], { env: { PATH: '.' }, cwd: scratch('bin') });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('need the OpenSSH client') });
});
