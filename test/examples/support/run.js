'use strict';
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { onHost } = require('./files');

const EXAMPLES = path.join(__dirname, '..', '..', '..', 'examples');
const PRELOAD = `--require ${JSON.stringify(require.resolve('./preload'))}`;
const linesOf = (text) => text.split(/\r?\n/).filter(Boolean);

/** Gives each test a folder, and the means to run an example in it, `on` the `fake` or the `simulator`. */
function example(program, on) {
  let folder;
  beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'win-disks-example-'))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));
  const fileOf = (name) => path.resolve(folder, onHost(folder, name));

  function writeFile(name, contents) {
    fs.mkdirSync(path.dirname(fileOf(name)), { recursive: true });
    fs.writeFileSync(fileOf(name), contents);
  }

  /**
   * @param scene.drives Plugged in before the program starts. See machines.js.
   * @param scene.changes Each is `[start of a step, ...[action, ...arguments]]`, and happens once.
   * @param scene.answers Each is `[printed text, line to type]`. The input ends after the last.
   */
  async function run(args, { drives = [], changes = [], answers = [] } = {}) {
    writeFile('steps', '');
    const env = {
      ...process.env,
      NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${PRELOAD}`,
      EXAMPLE_SCENE: JSON.stringify({ on, folder, drives, changes }),
    };
    const child = spawn(process.execPath, [path.join(EXAMPLES, program), ...args], { cwd: folder, env });
    const unanswered = [...answers];
    let [stdout, stderr] = ['', ''];
    child.stdin.on('error', () => {}); // The program may have ended.
    child.stderr.on('data', (text) => (stderr += text));
    child.stdout.on('data', (text) => {
      stdout += text;
      while (unanswered.length > 0 && stdout.includes(unanswered[0][0]))
        child.stdin.write(`${unanswered.shift()[1]}\r\n`);
      if (unanswered.length === 0) child.stdin.end();
    });
    const [status] = await once(child, 'close');
    const steps = linesOf(fs.readFileSync(fileOf('steps'), 'utf8')).filter((step) => !/^\w+: say /.test(step));
    return { status, output: linesOf(stdout), error: stderr.trim(), steps };
  }

  return { run, fileOf, writeFile };
}

module.exports = { example };
