'use strict';
const path = require('node:path');
const ts = require('typescript');
const { ROOT, SetupError } = require('../setup/run');
const { ENTRY_POINTS, nameOf, outputOf, sourceOf } = require('./modules');

/** The declarations of the entry points and of what they import, as `{ path from the root: text }`. */
function declarations() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const roots = [...ENTRY_POINTS.map(sourceOf), ...fileNames.filter((file) => file.endsWith('.d.ts'))];
  const program = ts.createProgram(roots, { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true });
  const files = {};

  function declare(source) {
    const name = nameOf(source);
    const output = outputOf(name).replace(/\.js$/, '.d.ts');
    if (!name.startsWith('lib/') || name.endsWith('.json') || output in files) return;
    const { diagnostics } = program.emit(program.getSourceFile(source), (_, text) => (files[output] = text));
    if (diagnostics.length > 0) throw new SetupError(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
    for (const { fileName } of ts.preProcessFile(files[output]).importedFiles) {
      const { resolvedModule } = ts.resolveModuleName(fileName, source, options, ts.sys);
      if (resolvedModule) declare(resolvedModule.resolvedFileName);
    }
    if (ENTRY_POINTS.includes(name)) {
      const globals = path.posix.relative(path.posix.dirname(output), 'types/globals.d.ts');
      files[output] = `/// <reference path="${globals}" />\n${files[output]}`;
    }
  }

  ENTRY_POINTS.map(sourceOf).forEach(declare);
  return files;
}

module.exports = { declarations };
