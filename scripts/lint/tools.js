'use strict';
// Each tool returns when all is well, and throws what it found otherwise.
const path = require('node:path');
const { ensureAptPackages } = require('../setup/apt');
const { filesIn } = require('../setup/cache');
const { ensureCondaProgram, unmetNeed } = require('../setup/conda');
const { ensureDependencies } = require('../setup/project');
const { ROOT, SetupError, progress, run } = require('../setup/run');
const { ONE_FAILED, ONE_PASSED, oneSkipped, sum } = require('../test/tally');

// Named with its version, since each formats a little differently.
const CLANG_FORMAT = 'clang-format-19';

const filesMatching = (pattern, ...folders) =>
  folders.flatMap((folder) => filesIn(path.join(ROOT, folder))).filter((file) => pattern.test(file));

function runDependency(script, ...args) {
  ensureDependencies();
  run(process.execPath, [path.join('node_modules', script), ...args]);
}

const prettier = (mode) => runDependency('prettier/bin/prettier.cjs', mode, '--cache', '--log-level', 'warn', '.');

function clangFormat(...args) {
  ensureAptPackages([CLANG_FORMAT]);
  run(CLANG_FORMAT, [...args, ...filesMatching(/\.(cc|h)$/, 'cpp', 'test', 'bench')]);
}

// Left to itself it would also use shellcheck and pyflakes, on those machines that have them.
function actionlint() {
  const program = path.join(ensureCondaProgram('actionlint'), 'bin', 'actionlint');
  run(program, ['-shellcheck=', '-pyflakes=', ...filesMatching(/\.yml$/, '.github/workflows')]);
}

const onLinux = (tools) => (process.platform === 'linux' ? tools : {});

const LINTERS = {
  prettier: () => prettier('--check'),
  eslint: () => runDependency('eslint/bin/eslint.js', '--max-warnings', '0', '.'),
  tsc: () => runDependency('typescript/bin/tsc', '--noEmit'),
  ...onLinux({
    'clang-format': () => clangFormat('--dry-run', '--Werror'),
    actionlint,
  }),
};

const FORMATTERS = {
  prettier: () => prettier('--write'),
  ...onLinux({ 'clang-format': () => clangFormat('-i') }),
};

function runTool(name, tool) {
  const reason = tool === actionlint && unmetNeed(name);
  if (reason) return oneSkipped(name, reason);
  try {
    tool();
    progress(`${name}: ok`);
    return ONE_PASSED;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    progress(`${name}: ${error.message}`);
    return ONE_FAILED;
  }
}

/** Runs every tool, whatever the others find, and returns their tally. */
const runTools = (tools) => sum(Object.entries(tools).map(([name, tool]) => runTool(name, tool)));

module.exports = { FORMATTERS, LINTERS, runTools };
