// Writes a disk image to a USB stick or a card. One process lets the user choose, and a second process writes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { open, stat } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { disksUnder, listDisks, verifyDisk, waitForVolume, watch } from 'win-disks';
import { eject, lockDisk } from 'win-disks/actions';

const USAGE = 'Usage: node imager.mjs IMAGE [--write]   (IMAGE is uncompressed; without --write nothing is changed)';
const BLOCK = 2 ** 20;

const isTarget = (disk) =>
  !disk.isSystem &&
  disk.isRemovable &&
  disk.isReadOnly === false &&
  disk.problems.length === 0 &&
  disk.size > 0 &&
  disk.size <= 128 * 2 ** 30 && // A larger disk is likely to hold someone's files.
  disk.hasRemovableMedia && // Sticks and cards have this. USB hard disks do not.
  disk.volumes.every(({ state }) => state === 'ready' || state === 'unrecognized'); // None is locked or silent.

// A name or label comes from the device, and must not control the terminal.
const printable = (text) => text.replace(/\p{Cc}/gu, '?');
const say = (text) => console.log(printable(text));

function describe({ name, size, volumes }) {
  const contents = volumes.flatMap(({ mountPoints, label }) => [...mountPoints, label]).filter(Boolean);
  return `${name} (${[`${(size / 1e9).toFixed(1)} GB`, ...contents].join(', ')})`;
}

/** Shows the targets as they come and go, until the user picks one. */
async function chooseDisk(image, readLine) {
  const underImage = (await disksUnder(image)).map(({ instanceId }) => instanceId);
  const watcher = watch();
  let targets, shown;
  function show() {
    targets = watcher.snapshot.disks.filter((disk) => isTarget(disk) && !underImage.includes(disk.instanceId));
    const lines = targets.map((disk) => `  ${disk.number}: ${describe(disk)}`);
    if (lines.join() === shown) return;
    shown = lines.join();
    say(lines.length > 0 ? 'Type the number of a disk:' : "Plug in a stick or card. The image's disk is not offered.");
    lines.forEach(say);
  }
  for (const event of ['ready', 'add', 'remove', 'change', 'mount', 'unmount']) watcher.on(event, show);
  try {
    await once(watcher, 'ready');
    const answer = await readLine();
    const disk = targets.find(({ number }) => String(number) === answer);
    if (!disk) throw new Error(`"${answer}" is not the number of a disk on the list. Nothing was written.`);
    return disk;
  } finally {
    await watcher.close();
  }
}

async function chooseAndConfirm(image, mayWrite) {
  const stats = await stat(image);
  const { size } = stats;
  if (!stats.isFile() || size === 0) throw new Error(`${image} is empty, or is not a file.`);
  const input = createInterface({ input: process.stdin });
  const lines = input[Symbol.asyncIterator]();
  const readLine = async () => (await lines.next()).value?.trim() ?? '';
  try {
    const disk = await verifyDisk(await chooseDisk(image, readLine), { protect: [image] });
    if (size > disk.size) throw new Error(`The image has ${size} bytes, and ${disk.name} holds only ${disk.size}.`);
    if (!mayWrite) {
      say(`Would write ${size} bytes to ${describe(disk)}. Add --write to do so.`);
      return null;
    }
    say(`This erases everything on ${describe(disk)}. To go on, type: ${disk.name}`);
    if ((await readLine()) !== printable(disk.name)) throw new Error('That is not its name. Nothing was written.');
    return { image, size, disk };
  } finally {
    input.close();
  }
}

/** An app would start the writer as an administrator. Here the writer has the rights of your terminal. */
async function startWriter(job) {
  const args = [fileURLToPath(import.meta.url), '--writer'];
  const writer = spawn(process.execPath, args, { stdio: ['pipe', 'inherit', 'inherit'] });
  writer.stdin.end(JSON.stringify(job));
  const [status] = await once(writer, 'exit');
  process.exitCode = status ?? 1;
}

async function openDevice(path) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await open(path, 'r+');
    } catch (error) {
      if (error.path?.endsWith('\\')) throw new Error(`Node ${process.version} cannot open a device. Update Node.`);
      // These are Windows' errors 5 and 32, which last while a virus scanner, say, looks at the disk.
      if (error.code !== 'EPERM' && error.code !== 'EBUSY') throw error;
      if (attempt === 40) throw new Error(`The disk is in use, or you are not an administrator (${error.code}).`);
      await sleep(250);
    }
  }
}

async function writeImage(source, size, disk) {
  const device = await openDevice(disk.interfacePath);
  async function write(block, position) {
    const { bytesWritten } = await device.write(block, 0, block.length, position);
    if (bytesWritten < block.length) throw new Error('The disk took only a part of a block.');
  }
  async function copyBlock(position) {
    const length = Math.min(BLOCK, size - position);
    // A disk takes only whole sectors, so zeroes fill the last one.
    const block = Buffer.alloc(Math.ceil(length / disk.logicalSectorSize) * disk.logicalSectorSize);
    const { bytesRead } = await source.read(block, 0, length, position);
    if (bytesRead < length) throw new Error('The image has become shorter.');
    await write(block, position);
  }
  try {
    // The old partition table goes first, with the copy that GPT keeps at the end of the disk.
    const zeroes = Buffer.alloc(Math.min(BLOCK, disk.size));
    await write(zeroes, 0);
    await write(zeroes, disk.size - zeroes.length);
    // The new table comes last, or Windows could mount a partition that is half written.
    for (let position = BLOCK; position < size; position += BLOCK) await copyBlock(position);
    await copyBlock(0);
    await device.sync();
  } catch (error) {
    throw new Error(`Writing failed, and ${disk.name} may be partly written: ${error.message}`);
  } finally {
    await device.close();
  }
}

async function lockAndWrite({ image, size, disk }) {
  // This refuses a disk that has been swapped since the user chose it.
  const lock = await lockDisk(disk, { protect: [image] });
  let source;
  try {
    source = await open(image);
    say('Writing...');
    await writeImage(source, size, lock.disk);
  } catch (error) {
    await lock.release().catch(() => {}); // A dying disk fails this too, and the first error says more.
    throw error;
  } finally {
    await source?.close();
  }
  say(`Wrote ${size} bytes.`);
  await lock.release();
}

async function waitAndEject(disk) {
  const isWritten = ({ instanceId }) => instanceId === disk.instanceId;
  const isMounted = (volume, disks) => volume.state === 'ready' && disks.some(isWritten);
  try {
    const { volume } = await waitForVolume(isMounted, { timeout: 15_000 });
    say(`The new volume is ${volume.mountPoints[0] ?? volume.path}`); // An app would put its settings there.
  } catch (error) {
    if (error.code !== 'ERR_TIMEOUT') throw error;
    say('Windows has mounted no volume from the image, as is usual for Linux.');
  }

  // The disk has new contents, so eject would refuse the old object as stale.
  const written = (await listDisks()).find(isWritten);
  if (written) await eject(written);
  say(written ? `You can take ${disk.name} out.` : `${disk.name} has been taken out.`);
}

try {
  const options = { write: { type: 'boolean' }, writer: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.writer) {
    const job = await json(process.stdin);
    await lockAndWrite(job);
    await waitAndEject(job.disk);
  } else {
    if (positionals.length !== 1) throw new Error(USAGE);
    const job = await chooseAndConfirm(positionals[0], values.write);
    if (job) await startWriter(job);
  }
} catch (error) {
  console.error(error.code?.startsWith('ERR_PARSE_ARGS') ? USAGE : printable(error.message));
  process.exitCode = 1;
}
