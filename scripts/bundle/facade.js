'use strict';
// An entry point for Node: a few lines that stand before the library, and start a feature at its first call.
const fs = require('node:fs');
const path = require('node:path');
const { parseAst } = require('rolldown/parseAst');
const { LIBRARY, MODULES, outputOf, requireOf, sourceOf } = require('./modules');

/** The values that a module exports: each `name`, with the `home` module that has it as `local`. */
function exportsOf(entry) {
  const { body } = parseAst(fs.readFileSync(sourceOf(entry), 'utf8'), { lang: 'ts' });
  return body
    .filter(({ exportKind }) => exportKind === 'value')
    .flatMap(({ declaration, specifiers, source }) => {
      const own = (name) => ({ name, home: entry, local: name });
      if (declaration) return (declaration.declarations ?? [declaration]).map(({ id }) => own(id.name));
      const target = source && path.posix.join(entry, '..', source.value);
      const home = MODULES.find((name) => name === target || name === `${target}/index`);
      return specifiers
        .filter(({ exportKind }) => exportKind === 'value')
        .map(({ exported, local }) => (home ? { name: exported.name, home, local: local.name } : own(exported.name)));
    });
}

function lineFor({ name, home, local }) {
  const value = `modules['${home}']().${local}`;
  const isClassOrConstant = /^[A-Z]/.test(name);
  return `exports.${name} = ${isClassOrConstant ? value : `function ${name}(...args) { return ${value}(...args); }`};`;
}

/** The `file` and `code` of an entry point, and the modules that it `needs` of the library. */
function facadeOf(entry) {
  const file = outputOf(entry);
  const exported = exportsOf(entry);
  const lines = [
    "'use strict';",
    `const { modules } = ${requireOf(LIBRARY, file)};`,
    "Object.defineProperty(exports, '__esModule', { value: true });",
    ...exported.map(lineFor),
  ];
  return { file, code: `${lines.join('\n')}\n`, needs: exported.map(({ home }) => home) };
}

module.exports = { facadeOf };
