import type { Disk, Snapshot } from '../../lib';
import { BUS_NAMES } from '../inventory/describe';
import { volumeKey } from '../inventory/host';
import type { Flags } from '../arguments';
import { checkChoice, parseInteger, parseList } from '../option-values';

type Test = (disk: Disk) => boolean;

const SWITCHES = {
  removable: (disk) => disk.isRemovable === true,
  usb: (disk) => disk.usb !== null || disk.bus === 'usb',
  san: (disk) => disk.san !== null,
  virtual: (disk) => disk.virtual !== null,
  ssd: (disk) => disk.isSsd === true,
  system: (disk) => disk.isSystem,
  'no-system': (disk) => !disk.isSystem,
} satisfies Partial<Record<keyof Flags, Test>>;

/** Keeps the disks that pass every filter given, and the volumes on them. A snapshot that loses any says so. */
export function filterOf(flags: Flags): (snapshot: Snapshot) => Snapshot {
  const tests = new Map<string, Test>();
  for (const [name, test] of Object.entries(SWITCHES)) if (name in flags) tests.set(`--${name}`, test);
  for (const [name, testOf] of [
    ['bus', busTest],
    ['disk', numberTest],
  ] as const) {
    const items = flags[name] && parseList(name, flags[name]);
    if (items) tests.set(`--${name} ${items.join(',')}`, testOf(items));
  }
  if (tests.size === 0) return (snapshot) => snapshot;
  return (snapshot) => {
    const disks = snapshot.disks.filter((disk) => [...tests.values()].every((test) => test(disk)));
    const kept = new Set(disks.flatMap((disk) => disk.volumes.map(volumeKey)));
    const volumes = snapshot.volumes.filter((volume) => kept.has(volumeKey(volume)));
    if (disks.length === snapshot.disks.length && volumes.length === snapshot.volumes.length) return snapshot;
    return { ...snapshot, disks, volumes, filter: [...new Set([...(snapshot.filter ?? []), ...tests.keys()])] };
  };
}

function busTest(buses: string[]): Test {
  for (const bus of buses) checkChoice('bus', bus, Object.keys(BUS_NAMES), 'buses');
  return (disk) => buses.includes(disk.bus);
}

function numberTest(texts: string[]): Test {
  const numbers = texts.map((text) => parseInteger('disk', text, 0, 2 ** 32 - 1));
  return (disk) => disk.kind === 'disk' && disk.number !== null && numbers.includes(disk.number);
}
