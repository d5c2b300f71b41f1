'use strict';
// Debian 13's Wine, unpacked into the cache. apt keeps a state of its own for this, so the machine's packages and
// sources stay as they are.
const fs = require('node:fs');
const path = require('node:path');
const { ensureAptPackages } = require('../setup/apt');
const { cacheEntry, filesIn } = require('../setup/cache');
const { SetupError, progress, run } = require('../setup/run');

const RELEASE = 'trixie';
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const PROGRAMS = 'usr/lib/wine';
const LIBRARIES = 'usr/lib/x86_64-linux-gnu';

function debianMirror() {
  const sources = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI) $(RELEASE)']);
  const codename = /^VERSION_CODENAME="?(\w+)/m.exec(fs.readFileSync('/etc/os-release', 'utf8'))?.[1];
  const mirror = new RegExp(`^(\\S+/debian\\S*) ${codename}$`, 'm').exec(sources)?.[1];
  if (!mirror) throw new SetupError("this run needs Debian: none of this machine's apt sources is its mirror");
  return mirror;
}

function privateApt(state, architecture) {
  for (const folder of ['lists/partial', 'archives/partial', 'none']) {
    fs.mkdirSync(path.join(state, folder), { recursive: true });
  }
  fs.writeFileSync(path.join(state, 'status'), '');
  fs.writeFileSync(path.join(state, 'sources.list'), `deb [signed-by=${KEYRING}] ${debianMirror()} ${RELEASE} main\n`);
  const settings = [
    `Dir::State=${state}`,
    `Dir::State::status=${state}/status`,
    `Dir::Cache=${state}`,
    `Dir::Etc::SourceList=${state}/sources.list`,
    `Dir::Etc::SourceParts=${state}/none`,
    `Dir::Etc::PreferencesParts=${state}/none`,
    `APT::Architecture=${architecture}`,
    `APT::Architectures=${architecture}`,
    'Acquire::Languages=none',
    'Acquire::Retries=3',
    'Debug::NoLocking=true',
  ];
  return (...args) => run('apt-get', [...settings.flatMap((setting) => ['-o', setting]), ...args], { cwd: state });
}

/** Unpacks a package and all that it depends on, into a `root` folder that stands for Debian's `/`. */
function unpackPackage(name, architecture, root) {
  ensureAptPackages(['debian-archive-keyring']);
  const state = `${root}.apt`;
  const apt = privateApt(state, architecture);
  apt('update', '--error-on=any');
  apt('install', '--download-only', '--yes', '--no-install-recommends', name);
  const archives = filesIn(path.join(state, 'archives')).filter((file) => file.endsWith('.deb'));
  for (const archive of archives) run('dpkg-deb', ['--extract', archive, root]);
  fs.rmSync(state, { recursive: true });
}

/** Unpacks Wine into `root`, and does by hand what installing it would. */
function unpackWine(architecture, root) {
  unpackPackage('wine64', architecture, root);
  // Debian 13 keeps everything under /usr, and the package that links it to / is not among Wine's dependencies.
  if (!fs.existsSync(path.join(root, 'lib'))) fs.symlinkSync('usr/lib', path.join(root, 'lib'));
  // Wine starts its server through a shell script, which knows only the installed place.
  fs.renameSync(path.join(root, PROGRAMS, 'wineserver64'), path.join(root, PROGRAMS, 'wineserver'));
}

// user32 needs zlib, which libwine's install script copies in and marks as one of Wine's own.
function addZlib(root) {
  const zlib = fs.readFileSync(path.join(root, 'usr/x86_64-w64-mingw32/lib/zlib1.dll'));
  zlib.write('Wine builtin DLL'.padEnd(32, '\0'), 64, 'latin1');
  fs.writeFileSync(path.join(root, LIBRARIES, 'wine/x86_64-windows/zlib1.dll'), zlib);
}

/** Returns the `wine` and `server` programs for x64, which run in place on Debian 13's own C library. */
function ensureNewerWine() {
  const entry = cacheEntry('wine-x64', RELEASE, (draft, final) => {
    progress("downloading Debian 13's Wine (once, about 1 minute)");
    ensureAptPackages(['patchelf']);
    const root = path.join(draft, 'root');
    unpackWine('amd64', root);
    addZlib(root);
    // The server looks for its code pages one folder too deep, and then only in an installed Wine.
    fs.symlinkSync('.', path.join(root, 'usr/share/wine/wine'));
    const libraries = path.join(final, 'root', LIBRARIES);
    const programs = ['wine64', 'wineserver'].map((name) => path.join(root, PROGRAMS, name));
    run('patchelf', ['--set-interpreter', path.join(libraries, 'ld-linux-x86-64.so.2'), ...programs]);
    // Unlike the newer RUNPATH, an RPATH also serves the libraries that these programs load.
    run('patchelf', ['--force-rpath', '--set-rpath', libraries, ...programs]);
  });
  const program = (name) => path.join(entry, 'root', PROGRAMS, name);
  return { wine: program('wine64'), server: program('wineserver') };
}

module.exports = { RELEASE, ensureNewerWine, unpackPackage, unpackWine };
