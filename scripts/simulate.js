'use strict';
const path = require('node:path');
const { encodeMachine } = require('../test/simulator/encode');
const { readMachine } = require('../test/simulator/machine-file');
const { ROOT, SetupError, runMain } = require('./setup/run');
const { runWindowsNode } = require('./wine');

const USAGE = `usage: npm run -s simulate -- [OPTIONS] MACHINE.json SCRIPT [ARGS...]
  --node NAME     20, 22, 24 or 26 for Windows Node, or bun or deno (default: $WINDOWS_NODE, else 20)
  --exe NAME.exe  run a renamed copy of node.exe
  --drivelist     also build drivelist, for test/simulator/drivelist.js
With "none" for MACHINE.json there is no simulator, and the script sees Wine's own drives.`;

// Only what precedes the machine is ours: everything after it belongs to Node and the script.
function takeOptions(args) {
  const options = {};
  while (args[0]?.startsWith('--')) {
    const flag = args.shift();
    if (flag === '--node') options.node = args.shift();
    else if (flag === '--exe') options.exeName = args.shift();
    else if (flag === '--drivelist') options.drivelist = true;
    else throw new SetupError(flag === '--help' ? USAGE : `unknown option ${flag}\n${USAGE}`);
  }
  return options;
}

function checkedMachine(name) {
  const file = path.resolve(ROOT, name);
  try {
    encodeMachine(readMachine(file));
  } catch (error) {
    throw new SetupError(`cannot simulate ${name}: ${error.message}`);
  }
  return file;
}

runMain(async (args) => {
  const options = takeOptions(args);
  const [name, ...nodeArgs] = args;
  if (nodeArgs.length === 0) throw new SetupError(USAGE);
  const machine = name === 'none' ? undefined : checkedMachine(name);
  return (await runWindowsNode(nodeArgs, { ...options, machine })).status;
});
