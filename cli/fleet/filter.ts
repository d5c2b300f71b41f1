import type { Disk, Volume } from '../../lib';
import { BUS_NAMES } from '../inventory/describe';
import type { Filter } from '../inventory/history';
import { volumeKey } from '../inventory/host';
import type { Flags } from '../arguments';
import { checkChoice, parseInteger, parseList } from '../option-values';

/** `null` where the fact is not known. */
type Test = (disk: Disk) => boolean | null;

const SWITCHES = {
  removable: (disk) => disk.isRemovable,
  usb: (disk) => disk.usb !== null || disk.bus === 'usb',
  san: (disk) => disk.san !== null,
  virtual: (disk) => disk.virtual !== null,
  ssd: (disk) => disk.isSsd,
  system: (disk) => disk.isSystem,
  'no-system': (disk) => !disk.isSystem,
} satisfies Partial<Record<keyof Flags, Test>>;

/** By the words that `Snapshot.filter` has for them. */
export function filterTests(flags: Flags): Map<string, Test> {
  const tests = new Map<string, Test>();
  for (const [name, test] of Object.entries(SWITCHES)) if (name in flags) tests.set(`--${name}`, test);
  for (const [name, testOf] of [
    ['bus', busTest],
    ['disk', numberTest],
  ] as const) {
    const items = flags[name] && parseList(name, flags[name]);
    if (items) tests.set(`--${name} ${items.join(',')}`, testOf(items));
  }
  return tests;
}

/**
 * Keeps the disks that pass every filter given, and the volumes on them. A snapshot that loses any says so.
 * `keepsUnread` also keeps a disk or a mounted volume that might have passed, had it answered.
 */
export function filterOf(flags: Flags, keepsUnread = false): Filter {
  const tests = filterTests(flags);
  if (tests.size === 0) return (snapshot) => snapshot;
  const passes = (disk: Disk): boolean =>
    [...tests.values()].every((test) => test(disk) ?? (keepsUnread && disk.problems.length > 0));
  const mightPass = ({ kind, extents, mountPoints, problems }: Volume): boolean =>
    keepsUnread && kind !== 'network' && extents.length === 0 && mountPoints.length > 0 && problems.length > 0;
  return (snapshot) => {
    const disks = snapshot.disks.filter(passes);
    const kept = new Set(disks.flatMap((disk) => disk.volumes.map(volumeKey)));
    const volumes = snapshot.volumes.filter((volume) => kept.has(volumeKey(volume)) || mightPass(volume));
    if (disks.length === snapshot.disks.length && volumes.length === snapshot.volumes.length) return snapshot;
    return { ...snapshot, disks, volumes, filter: [...new Set([...(snapshot.filter ?? []), ...tests.keys()])] };
  };
}

function busTest(buses: string[]): Test {
  for (const bus of buses) checkChoice('bus', bus, Object.keys(BUS_NAMES), 'buses');
  return ({ bus }) => buses.includes(bus) || (bus === 'unknown' ? null : false);
}

function numberTest(texts: string[]): Test {
  const numbers = texts.map((text) => parseInteger('disk', text, 0, 2 ** 32 - 1));
  return ({ kind, number }) => kind === 'disk' && (number === null ? null : numbers.includes(number));
}
