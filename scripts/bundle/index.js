'use strict';
// node scripts/bundle [--declarations]: writes dist/. It checks no types: the lint stage does.
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { ROOT, runMain } = require('../setup/run');
const { bundleAll } = require('./bundles');

runMain(async (args) => {
  const { values } = parseArgs({ args, options: { declarations: { type: 'boolean' } } });
  const files = await bundleAll();
  // Loading TypeScript alone takes longer than all the bundles.
  if (values.declarations) Object.assign(files, require('./declarations').declarations());

  fs.rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(ROOT, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
});
