'use strict';
// arm64 Windows Node under arm64 Wine. QEMU runs the programs, and proot shows them the unpacked Debian as their root.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ensureAptPackages } = require('../setup/apt');
const { cacheDir, cacheEntry, hashOf } = require('../setup/cache');
const { ensureDist } = require('../setup/project');
const { ROOT, progress, run } = require('../setup/run');
const { WINE_SETTINGS, ensureWindowsNode, runRelayed, simulatorEnv } = require('../wine');
const { RELEASE, unpackPackage, unpackWine } = require('../wine/debian');

// QEMU's default processor has features, such as pointer authentication, that are very slow to emulate.
const CPU = 'cortex-a72';

/** Returns the arm64 `root` folder that holds Wine, and a static `qemu` that is new enough to run it. */
function ensureEmulatedDebian() {
  const entry = cacheEntry('arm64-debian', RELEASE, (draft) => {
    progress('downloading Wine for arm64 and QEMU (once, about 1 minute)');
    unpackWine('arm64', path.join(draft, 'root'));
    const emulators = path.join(draft, 'qemu');
    unpackPackage('qemu-user', 'amd64', emulators);
    fs.renameSync(path.join(emulators, 'usr/bin/qemu-aarch64'), path.join(draft, 'qemu-aarch64'));
    fs.rmSync(emulators, { recursive: true });
  });
  return { root: path.join(entry, 'root'), qemu: path.join(entry, 'qemu-aarch64') };
}

function prootArguments({ root, qemu }) {
  const shared = [ROOT, cacheDir(), os.tmpdir(), '/tmp', '/dev', '/proc', '/etc/passwd'];
  const bindings = [...new Set(shared)].flatMap((folder) => ['-b', folder]);
  return ['-q', `${qemu} -cpu ${CPU}`, '-r', root, ...bindings, '-w', ROOT, '/usr/lib/wine/wine64'];
}

const wineEnv = (prefix) => ({ ...WINE_SETTINGS, PATH: process.env.PATH, HOME: prefix, WINEPREFIX: prefix });

function ensurePrefix(debian) {
  return cacheEntry('arm64-wine-prefix', hashOf(debian), (draft) => {
    progress('booting Wine for arm64 (once, about 2 minutes)');
    // proot returns only when Wine's server has saved the registry and gone.
    run('proot', [...prootArguments(debian), 'wineboot', '--init'], { env: wineEnv(draft) });
  });
}

/** Sets up whatever is missing, runs arm64 Windows Node on a machine file, and resolves as runWindowsNode does. */
function runArm64Node(args, { machine, ...options }) {
  ensureDist();
  ensureAptPackages(['proot']);
  const debian = ensureEmulatedDebian();
  const env = { ...wineEnv(ensurePrefix(debian)), ...simulatorEnv({ machine, arch: 'arm64' }) };
  const node = ensureWindowsNode({ arch: 'arm64', exeName: options.exeName });
  return runRelayed('proot', [...prootArguments(debian), node, ...args], { ...options, cwd: ROOT, env });
}

module.exports = { runArm64Node };
