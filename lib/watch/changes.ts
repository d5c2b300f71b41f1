import type { Disk, Snapshot, Volume } from '../../types/storage';
import type { WatchEvent } from '../../types/watch';
import { isMediaDrive } from '../model/media-drive';

/** What left before what came, and a disk before its volumes. */
const ORDER = ['unmount', 'remove', 'add', 'change', 'volumeChange', 'mount'];

type Pair<Item> = [previous: Item | undefined, next: Item | undefined];

function pairUp<Item>(previous: Item[], next: Item[], keyOf: (item: Item) => string): Pair<Item>[] {
  const pairs = new Map(previous.map((item): [string, Pair<Item>] => [keyOf(item), [item, undefined]]));
  for (const item of next) pairs.set(keyOf(item), [pairs.get(keyOf(item))?.[0], item]);
  return [...pairs.values()];
}

function contradicts<Value>(a: Value | null, b: Value | null): boolean {
  return a !== null && b !== null && a !== b;
}

/** Sticks with no USB serial all get the id of their port. */
function isAnotherDevice(previous: Disk, next: Disk, all: Disk[]): boolean {
  const isStick = next.usb !== null && next.hasRemovableMedia === true && !isMediaDrive(next, all);
  return (
    contradicts(previous.rawSerial && previous.serial, next.rawSerial && next.serial) ||
    contradicts(previous.model, next.model) ||
    (isStick && contradicts(previous.size, next.size))
  );
}

/** What has events of its own, is for people, or is unknown while a disk sleeps and never changes by itself. */
const NO_CHANGE = new Set(['volumes', 'problems', 'systemReason', 'isSsd', 'physicalSectorSize']);

function diskOutline(disk: Disk): string {
  // Health's figures move all the time, and a disk that is asleep may not say that it can be written.
  const steady = { ...disk, health: disk.health?.status, isReadOnly: disk.isReadOnly === true };
  return JSON.stringify(steady, (key, value: unknown) => (NO_CHANGE.has(key) ? undefined : value));
}

function volumeOutline({ label, state, size, fileSystem, isReadOnly, isOffline, bitLocker, extents }: Volume): string {
  return JSON.stringify([label, state, size, fileSystem, isReadOnly, isOffline, bitLocker, extents]);
}

function reachableAt(volume: Volume | undefined): string[] {
  return volume && volume.state !== 'no-media' ? volume.mountPoints : [];
}

/** The events that lead from one snapshot to the next. */
export function changesBetween(before: Snapshot | null, after: Snapshot, optical = false): WatchEvent[] {
  if (!before) return [{ type: 'ready', snapshot: after }];
  const events: WatchEvent[] = [];
  const watched = ({ disks }: Snapshot): Disk[] => disks.filter(({ kind }) => optical || kind === 'disk');
  const kept: [Disk, Disk][] = [];
  const onReplacedDisk = new Set<Volume>();
  for (const [previous, disk] of pairUp(watched(before), watched(after), (item) => item.instanceId.toUpperCase())) {
    if (previous && disk && !isAnotherDevice(previous, disk, after.disks)) {
      kept.push([previous, disk]);
      continue;
    }
    if (previous) events.push({ type: 'remove', disk: previous });
    if (disk) events.push({ type: 'add', disk });
    if (previous && disk) for (const volume of disk.volumes) onReplacedDisk.add(volume);
  }

  const altered = new Set<Volume>();
  for (const [previous, volume] of pairUp(before.volumes, after.volumes, (item) => item.path)) {
    // A slot keeps its volume's path from card to card, and a letter its root from target to target.
    const isAnother =
      !previous ||
      !volume ||
      onReplacedDisk.has(volume) ||
      contradicts(previous.serial, volume.serial) ||
      previous.target !== volume.target;
    const [was, is] = [reachableAt(previous), reachableAt(volume)];
    if (previous && was.some((path) => isAnother || !is.includes(path)))
      events.push({ type: 'unmount', volume: previous });
    if (volume && is.some((path) => isAnother || !was.includes(path))) events.push({ type: 'mount', volume });
    if (!previous || !volume || previous.state === 'no-media' || volume.state === 'no-media') continue;
    if (!isAnother && volumeOutline(previous) === volumeOutline(volume)) continue;
    altered.add(volume);
    if (!isAnother) events.push({ type: 'volumeChange', volume, previous });
  }

  for (const [previous, disk] of kept) {
    if (disk.volumes.some((volume) => altered.has(volume)) || diskOutline(previous) !== diskOutline(disk)) {
      events.push({ type: 'change', disk, previous });
    }
  }
  return events.sort((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type));
}
