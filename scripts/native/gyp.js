'use strict';
// binding.gyp is kept as plain JSON, so that it can be compared with the cross build and brought up to date.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../setup/run');

const BINDING_GYP = path.join(ROOT, 'binding.gyp');

const readGyp = () => JSON.parse(fs.readFileSync(BINDING_GYP, 'utf8'));

const inGypTerms = (build) => ({ ...build, libraries: build.libraries.map((name) => `-l${name}`) });

/** One sentence for each source, definition or library that only one of the two builds has. */
function gypDifferences(crossBuild, target = readGyp().targets[0]) {
  const onlyIn = (file, items, others) =>
    items.filter((item) => !others.includes(item)).map((item) => `${item} is only in ${file}`);
  return Object.entries(inGypTerms(crossBuild)).flatMap(([key, items]) => [
    ...onlyIn('CMakeLists.txt', items, target[key]),
    ...onlyIn('binding.gyp', target[key], items),
  ]);
}

function updateGyp(crossBuild) {
  const gyp = readGyp();
  Object.assign(gyp.targets[0], inGypTerms(crossBuild));
  fs.writeFileSync(BINDING_GYP, `${JSON.stringify(gyp, null, 2)}\n`);
}

module.exports = { gypDifferences, updateGyp };
