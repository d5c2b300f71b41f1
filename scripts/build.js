'use strict';
// npm run build [-- --arch x64|arm64]
// On Linux, cross-builds prebuilds/ and brings binding.gyp up to date. On Windows, builds this architecture with MSVC.
const fs = require('node:fs');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { ARCHITECTURES, crossBuild, describeCrossBuild, prebuildPath } = require('./native/cmake');
const { gypDifferences, updateGyp } = require('./native/gyp');
const { gypBuild } = require('./native/prebuildify');
const { ensureDist } = require('./setup/project');
const { ROOT, SetupError, progress, runMain } = require('./setup/run');

const onWindows = process.platform === 'win32';

// By renaming, because a running process may have the old file mapped.
function replace(target, source) {
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(`${target}.new`, fs.readFileSync(source));
  fs.renameSync(`${target}.new`, target);
}

function syncGyp(arch) {
  const description = describeCrossBuild(arch);
  if (gypDifferences(description).length === 0) return;
  updateGyp(description);
  progress('updated binding.gyp: commit it with the prebuilds');
}

runMain((args) => {
  const { values } = parseArgs({ args, options: { arch: { type: 'string', multiple: true } } });
  const architectures = values.arch ?? (onWindows ? [process.arch] : ARCHITECTURES);
  const unknown = architectures.find((arch) => !ARCHITECTURES.includes(arch));
  if (unknown !== undefined) throw new SetupError(`--arch is ${ARCHITECTURES.join(' or ')}, not '${unknown}'`);

  for (const arch of architectures) {
    const prebuild = prebuildPath(arch);
    progress(`building for Windows ${arch}`);
    if (onWindows) gypBuild(arch);
    else replace(prebuild, crossBuild(arch));
    progress(`wrote ${path.relative(ROOT, prebuild)} (${fs.statSync(prebuild).size} bytes)`);
  }
  if (!onWindows) syncGyp(architectures[0]);
  ensureDist();
});
