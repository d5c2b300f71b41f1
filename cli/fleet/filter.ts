import type { Disk, Snapshot } from '../../lib';
import { BUS_NAMES } from '../inventory/describe';
import { volumeKey } from '../inventory/host';
import type { Flags } from '../arguments';
import { UsageError } from '../exit';
import { parseInteger, parseList } from '../option-values';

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

/** Keeps the disks that pass every filter given, and the volumes on them. */
export function filterOf(flags: Flags): (snapshot: Snapshot) => Snapshot {
  const tests: Test[] = Object.entries(SWITCHES).flatMap(([name, test]) => (name in flags ? test : []));
  if (flags.bus) tests.push(busTest(parseList('bus', flags.bus)));
  if (flags.disk) tests.push(numberTest(parseList('disk', flags.disk)));
  if (tests.length === 0) return (snapshot) => snapshot;
  return (snapshot) => {
    const disks = snapshot.disks.filter((disk) => tests.every((test) => test(disk)));
    const kept = new Set(disks.flatMap((disk) => disk.volumes.map(volumeKey)));
    return { ...snapshot, disks, volumes: snapshot.volumes.filter((volume) => kept.has(volumeKey(volume))) };
  };
}

function busTest(buses: string[]): Test {
  const unknown = buses.find((bus) => !Object.hasOwn(BUS_NAMES, bus));
  if (unknown) throw new UsageError(`unknown bus "${unknown}"`, `The buses are ${Object.keys(BUS_NAMES).join(', ')}.`);
  return (disk) => buses.includes(disk.bus);
}

function numberTest(texts: string[]): Test {
  const numbers = texts.map((text) => parseInteger('disk', text, 0, 2 ** 32 - 1));
  return (disk) => disk.kind === 'disk' && disk.number !== null && numbers.includes(disk.number);
}
