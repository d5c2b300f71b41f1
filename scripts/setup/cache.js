'use strict';
// What is slow to make is kept once per user, outside the checkout, so that every clone shares it.
const crypto = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { progress } = require('./run');

const LOCK_POLL_MS = 100;

/** A path in the user's cache. Nothing is created. */
function cacheDir(...parts) {
  return path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'win-disks', ...parts);
}

/** A short key for any JSON values. */
function hashOf(...values) {
  return crypto.createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16);
}

/** Every file at or below a path, sorted. A missing path has none. */
function filesIn(target) {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [target] : [];
  const names = fs.readdirSync(target).sort();
  return names.flatMap((name) => filesIn(path.join(target, name)));
}

/** A short key for the contents of files and folders, the same wherever they lie. */
function hashFiles(...targets) {
  const describe = (target, file) => [path.relative(target, file), fs.readFileSync(file, 'latin1')];
  return hashOf(targets.map((target) => filesIn(target).map((file) => describe(target, file))));
}

/** A name for a running process, or null. On Linux it has the start time too, as ids come round again. */
function identify(pid) {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && String(pid);
    const fieldsAfterName = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
    return `${pid}-${fieldsAfterName[19]}`;
  } catch {
    return null;
  }
}

const isRunning = (owner) => identify(Number.parseInt(owner)) === owner;

// A folder can be renamed only onto an empty one, and a dead owner's file is removed by its own name,
// so two waiters that both find the owner dead cannot both get in.
function tryLock(lock) {
  const claim = fs.mkdtempSync(`${lock}.`);
  fs.writeFileSync(path.join(claim, identify(process.pid)), '');
  try {
    fs.renameSync(claim, lock);
    return true;
  } catch (error) {
    fs.rmSync(claim, { recursive: true });
    if (!['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(error.code)) throw error;
  }
  try {
    for (const owner of fs.readdirSync(lock)) if (!isRunning(owner)) fs.rmSync(path.join(lock, owner));
    fs.rmdirSync(lock); // Windows will not rename onto even an empty folder.
  } catch (error) {
    if (!['ENOENT', 'ENOTEMPTY', 'EEXIST'].includes(error.code)) throw error;
  }
  return false;
}

/** Runs the synchronous `work` while no other process of this user holds the same name. */
function withLock(name, work) {
  const lock = cacheDir('locks', name);
  fs.mkdirSync(path.dirname(lock), { recursive: true });
  for (let attempt = 0; !tryLock(lock); attempt += 1) {
    if (attempt === 20) progress(`waiting for another process to finish with ${name}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, LOCK_POLL_MS);
  }
  try {
    return work();
  } finally {
    fs.rmSync(path.join(lock, identify(process.pid)), { force: true });
  }
}

/**
 * Returns the cache folder for `name` and `key`, made once. The synchronous `make` fills a draft folder that is then
 * renamed to its second argument, so an interrupted run leaves nothing half made.
 */
function cacheEntry(name, key, make) {
  const entry = cacheDir(`${name}-${key}`);
  if (fs.existsSync(entry)) return entry;
  withLock(path.basename(entry), () => {
    if (fs.existsSync(entry)) return;
    const draft = `${entry}.draft`;
    fs.rmSync(draft, { recursive: true, force: true });
    fs.mkdirSync(draft, { recursive: true });
    make(draft, entry);
    fs.renameSync(draft, entry);
  });
  return entry;
}

module.exports = { cacheDir, cacheEntry, filesIn, hashFiles, hashOf, withLock };
