'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { filesIn } = require('../../scripts/setup/cache');
const { ROOT } = require('../../scripts/setup/run');

const BLOCK = /^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm;
const PAGES = [path.join(ROOT, 'README.md'), ...filesIn(path.join(ROOT, 'docs'))]
  .filter((file) => file.endsWith('.md'))
  .map((file) => path.relative(ROOT, file));

const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const proseOf = (page) => read(page).replace(BLOCK, '');

/** As GitHub makes them. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

test.each(PAGES)('each link of %s leads to a file and a heading', (page) => {
  const broken = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? path.join(page, '..', file) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

// cmd.exe passes a comment on as arguments, and Windows PowerShell has no &&.
test('each command is one line with no comment', () => {
  const lines = PAGES.flatMap((page) => [...read(page).matchAll(BLOCK)]).flatMap(({ groups }) =>
    groups.code.split('\n'),
  );
  const commands = lines.filter((line) => /^(npm|npx|node|win-disks) /.test(line));
  expect(commands).toContain('npm test');
  expect(commands.filter((line) => /&&|\s#\s|\\$/.test(line))).toEqual([]);
});
