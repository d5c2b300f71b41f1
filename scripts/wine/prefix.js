'use strict';
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { ensureAptPackages } = require('../setup/apt');
const { cacheEntry, hashOf } = require('../setup/cache');
const { SetupError, progress, run } = require('../setup/run');
const { ensureNewerWine } = require('./debian');

// Debian's wrapper scripts ask dpkg about 32-bit support on each start, and stop the server after each run.
const LOADERS = ['/usr/lib/wine/wine64', '/usr/lib/wine/wine'];
const SERVERS = ['/usr/lib/wine/wineserver64', '/usr/lib/wine/wineserver'];
const SERVER_IDLE_SECONDS = 60;

const WINE_SETTINGS = {
  WINEARCH: 'win64',
  WINEDEBUG: process.env.WINEDEBUG ?? '-all',
  // No offers to download .NET or a browser, no menu entries, and no debugger waiting on a crash.
  WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=',
  LC_ALL: 'C.UTF-8',
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
};

function firstExisting(files) {
  const found = files.find((file) => fs.existsSync(file));
  if (!found) throw new SetupError(`Wine is installed, but none of ${files.join(', ')} exists`);
  return found;
}

function ensureInstalledWine() {
  ensureAptPackages(['wine', 'wine64']);
  return { wine: firstExisting(LOADERS), server: firstExisting(SERVERS) };
}

/** Installs Wine, makes its Windows 10 prefix and starts its server. Returns the `wine` program and its `env`. */
function ensureWine({ needsNewerWine }) {
  const { wine, server } = needsNewerWine ? ensureNewerWine() : ensureInstalledWine();
  const envFor = (prefix) => ({ ...WINE_SETTINGS, WINEPREFIX: prefix, WINELOADER: wine, WINESERVER: server });
  const quietly = (prefix) => ({ env: { ...process.env, ...envFor(prefix) }, stdio: 'ignore' });
  const prefix = cacheEntry('wine-prefix', hashOf(fs.statSync(server).mtimeMs), (draft) => {
    progress('creating the Wine prefix');
    run(wine, ['wineboot', '--init'], quietly(draft));
    run(wine, ['winecfg', '-v', 'win10'], quietly(draft));
    run(server, ['--wait'], quietly(draft));
  });
  // A server that lingers spares the next run Wine's boot. This fails, harmlessly, when one is running.
  const started = spawnSync(server, [`--persistent=${SERVER_IDLE_SECONDS}`], quietly(prefix)).status === 0;
  // Booting apart from the script keeps Wine's services from inheriting its standard streams.
  if (started) spawnSync(wine, ['cmd', '/c', 'exit'], quietly(prefix));
  return { wine, env: envFor(prefix) };
}

module.exports = { WINE_SETTINGS, ensureWine };
