import type { Disk, Problem, Snapshot, Volume } from '../../types/storage';
import type { WatchEvent } from '../../types/watch';
import { contradicts, isAnotherDevice } from '../model/same-disk';

/** What left before what came, and a disk before its volumes. */
const ORDER = ['unmount', 'remove', 'add', 'change', 'volumeChange', 'mount'];

type Device = Disk | Volume;
type Pair<Item> = [previous: Item | undefined, next: Item | undefined];

/** For a device that has gone silent since its latest event: the problems that it had before. */
export type ToldProblems = WeakMap<Device, Problem[]>;

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** The device hangs, or is being unplugged and its removal is still to be announced. */
export function isSilent({ problems }: { problems: Problem[] }): boolean {
  return problems.some(({ code }) => code === 'timeout' || code === 'gone');
}

function pairUp<Item>(previous: Item[], next: Item[], keyOf: (item: Item) => string): Pair<Item>[] {
  const pairs = new Map(previous.map((item): [string, Pair<Item>] => [keyOf(item), [item, undefined]]));
  for (const item of next) pairs.set(keyOf(item), [pairs.get(keyOf(item))?.[0], item]);
  return [...pairs.values()];
}

/** What is compared apart, moves all the time, or never changes but is unknown while a disk sleeps or leaves. */
const NO_CHANGE = new Set(['volumes', 'mountPoints', 'problems', 'free', 'isSsd', 'physicalSectorSize', 'speed']);

function outlineOf(device: Device): string {
  // Health's figures move too, and a disk that is asleep may not say that it can be written.
  const steady = 'health' in device && { health: device.health?.status, isReadOnly: device.isReadOnly === true };
  return JSON.stringify({ ...device, ...steady }, (key, value: unknown) => (NO_CHANGE.has(key) ? undefined : value));
}

/** Going silent is no change. So answering again is one only if an event has shown the device silent. */
function hasChanged(previous: Device, next: Device, told: ToldProblems): boolean {
  const problems = told.get(previous) ?? previous.problems;
  if (isSilent(next)) told.set(next, problems);
  else if (!same(problems, next.problems)) return true;
  return outlineOf(previous) !== outlineOf(next);
}

function reachableAt(volume: Volume | undefined): string[] {
  return volume && volume.state !== 'no-media' ? volume.mountPoints : [];
}

function devicesIn(event: WatchEvent): Device[] {
  if ('disk' in event) return [event.disk, ...event.disk.volumes];
  return 'volume' in event ? [event.volume] : [];
}

/** The events that lead from one snapshot to the next. It keeps `told` up to date for the next call. */
export function changesBetween(
  before: Snapshot | null,
  after: Snapshot,
  optical = false,
  told: ToldProblems = new WeakMap(),
): WatchEvent[] {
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
      previous.target !== volume.target ||
      (previous.state === 'no-media') !== (volume.state === 'no-media');
    const [was, is] = [reachableAt(previous), reachableAt(volume)];
    const went = was.filter((path) => isAnother || !is.includes(path));
    const came = is.filter((path) => isAnother || !was.includes(path));
    if (previous && went.length > 0) events.push({ type: 'unmount', volume: previous, mountPoints: went });
    if (volume && came.length > 0) events.push({ type: 'mount', volume, mountPoints: came });
    if (!previous || !volume || !(isAnother || hasChanged(previous, volume, told))) continue;
    altered.add(previous).add(volume);
    if (!isAnother) events.push({ type: 'volumeChange', volume, previous });
  }

  for (const [previous, disk] of kept) {
    const holdsAltered = [...previous.volumes, ...disk.volumes].some((volume) => altered.has(volume));
    if (holdsAltered || hasChanged(previous, disk, told)) events.push({ type: 'change', disk, previous });
  }
  for (const device of events.flatMap(devicesIn)) told.delete(device);
  return events.sort((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type));
}
