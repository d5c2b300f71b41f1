'use strict';
// An install from git needs the `prepare` script. In a tarball it never runs, yet npm warns of it as an install script.
// So it is out of package.json for as long as the package is being packed.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../setup/run');

const MANIFEST = path.join(ROOT, 'package.json');
const KEPT = path.join(ROOT, 'build', 'unpacked-package.json');

if (process.argv[2] === 'hide') {
  const manifest = require(MANIFEST);
  delete manifest.scripts.prepare;
  fs.copyFileSync(MANIFEST, KEPT);
  fs.writeFileSync(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
} else {
  fs.renameSync(KEPT, MANIFEST);
}
