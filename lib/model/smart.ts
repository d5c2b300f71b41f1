// A SATA disk's figures from its SMART attributes, each read as its family means it.
import type { DiskFacts, SmartAttribute } from '../../types/facts';
import type { Health } from '../../types/storage';
import { familyOf, type Gauge } from './smart-families';

const REALLOCATED = 5;
const POWER_ON = 9;
const CYCLES = 12;
const REPORTED_UNCORRECTABLE = 187;
const AIRFLOW_TEMPERATURE = 190;
const TEMPERATURE = 194;
const PENDING = 197;
const OFFLINE_UNCORRECTABLE = 198;

/** An SSD rates its retired blocks from 100 down. Up to here they are the few that flash is expected to lose. */
const FEW_RETIRED = 99;
/** Of power cycles or sectors. More is other data, or a counter that ran below zero. */
export const MOST_EVENTS = 2 ** 24 - 1;

/** The figures as the disk means them. Hours may still be implausible. */
type SmartFigures = Omit<Health, 'status' | 'reasons' | 'spare' | 'unsafeShutdowns' | 'mediaErrors' | 'bytesRead'> & {
  /** Whether `reallocatedSectors` is an SSD's ordinary loss of a few blocks. */
  isReallocationOrdinary: boolean;
};

export function atMost(limit: number, figure: number | null): number | null {
  return figure !== null && figure <= limit ? figure : null;
}

function percentUsedOf({ value, raw }: SmartAttribute, gauge: Gauge): number | null {
  const bytes = Buffer.from(raw, 'hex');
  const count = bytes.readUInt16LE();
  switch (gauge) {
    case 'value left':
      return value <= 100 ? 100 - value : null;
    // A raw 0 is also what a disk gives that keeps no such figure.
    case 'raw left':
      return count > 0 && count <= 100 ? 100 - count : null;
    case 'raw used':
      return atMost(255, count);
    case 'fourth byte used':
      return bytes.readUInt8(3);
  }
}

export function smartFigures(attributes: SmartAttribute[], { descriptor, seekPenalty }: DiskFacts): SmartFigures {
  const family = familyOf(attributes, descriptor, seekPenalty === true);
  const { wear, written, ticksPerHour = 1, unusable = [], flickersPending } = family;
  const isSsd = seekPenalty === undefined ? wear !== undefined : !seekPenalty;

  const find = (id: number): SmartAttribute | undefined =>
    attributes.find((attribute) => attribute.id === id && !unusable.includes(id) && !/^f{8}/i.test(attribute.raw));
  /** The low bytes of an attribute. Vendors pack other data into the rest. */
  const read = (id: number, bytes: number): number | null => {
    const raw = find(id)?.raw;
    return raw === undefined ? null : Buffer.from(raw, 'hex').readUIntLE(0, bytes);
  };

  const ticks = read(POWER_ON, ticksPerHour === 1 ? 3 : 4);
  const pending = atMost(MOST_EVENTS, read(PENDING, 4));
  // Disks keep one count or both, and a bad sector can be in both.
  const uncorrectable = [read(REPORTED_UNCORRECTABLE, isSsd ? 4 : 2), read(OFFLINE_UNCORRECTABLE, 4)]
    .map((count) => atMost(MOST_EVENTS, count))
    .filter((count) => count !== null);
  // A disk with no sensor gives 0, 100 or 128.
  const temperature = [read(TEMPERATURE, 1), read(AIRFLOW_TEMPERATURE, 1)].find((celsius) => celsius && celsius < 100);
  const gauge = wear && find(wear[0]);
  const units = written && read(written[0], 6);
  return {
    temperature: temperature ?? null,
    percentUsed: gauge ? percentUsedOf(gauge, wear[1]) : null,
    powerOnHours: ticks === null ? null : Math.floor(ticks / ticksPerHour),
    powerCycles: atMost(MOST_EVENTS, read(CYCLES, 6)),
    bytesWritten: units ? units * written[1] : null,
    reallocatedSectors: read(REALLOCATED, 2),
    pendingSectors: flickersPending && pending === 1 ? null : pending,
    uncorrectableErrors: uncorrectable.length > 0 ? Math.max(...uncorrectable) : null,
    isReallocationOrdinary: isSsd && (find(REALLOCATED)?.value ?? 0) >= FEW_RETIRED,
  };
}
