import type { ScanOptions } from '../../types/options';
import type { Disk, Snapshot } from '../../types/storage';
import type { CounterFigures, FakeOptions } from '../../types/testing';
import type * as library from '..';
import { checkDiskArgument, checkObject, wrongType, wrongValue } from '../arguments';
import { driveOf } from '../drivelist/drive';
import { DiskError, type Veto } from '../errors';
import { checkPath, checkPaths } from '../locate/parse';
import { isSameDisk } from '../model/same-disk';
import { ratesBetween } from '../scan/rates';
import { parseSnapshots } from '../snapshot';
import { type Actions, actionsOn } from './actions';
import { FakeCounters } from './counters';
import { disksUnderIn } from './disks-under';
import { EXAMPLE_NAMES, type ExampleName, exampleNamed } from './examples';
import { factsOf } from './facts';
import { locateIn } from './locate';
import { FakeMachine } from './machine';
import { checkTypes, override } from './overrides';
import { begin, copyOf, viewOf } from './view';
import { watchingOn } from './watch';

type Library = typeof library;

/** Everything that `win-disks` and `win-disks/actions` export, on a machine that a test controls. */
export interface Fake extends Library, Actions {
  /**
   * Connects a disk with its volumes, or replaces the one with its `instanceId`. A number or letter that is taken gives
   * way to a free one. Returns the disk as it now is.
   */
  plug(disk: Disk): Disk;
  /** Pulls a disk out, whatever uses it. Returns it with all its facts, for `plug`. */
  unplug(disk: Disk): Disk;
  /** Makes `eject`, `disable` and `lockDisk` of a disk reject with `ERR_BUSY` and this veto, until it is set to `null`. */
  setVeto(disk: Disk, veto: Veto | null): void;
  /** Sets some of the totals that `readCounters` gives for a disk. They start at 0, and the disk is idle. */
  setCounters(disk: Disk, counters: Partial<CounterFigures>): void;
}

/** A checked copy, in which an older snapshot has today's keys. */
function snapshotFrom(machine: Snapshot | ExampleName): Snapshot {
  const given = typeof machine === 'string' ? exampleNamed(machine) : machine;
  if (typeof machine === 'string' && !given)
    throw wrongValue('machine', `a Snapshot or one of ${EXAMPLE_NAMES.join(', ')}`, machine);
  checkObject('machine', given);
  const [{ formatVersion, host, takenAt, disks, volumes, problems }] = parseSnapshots(JSON.stringify(given)) as [
    Snapshot,
  ];
  return { formatVersion, host, takenAt, disks, volumes, problems };
}

/**
 * A stand-in for `win-disks` and `win-disks/actions` that serves a snapshot or an example, on any system.
 *
 * @example
 * jest.mock('win-disks', () => require('win-disks/testing').createFake('workstation'));
 * @throws {DiskError} `ERR_BAD_SNAPSHOT`.
 */
export function createFake(machine: Snapshot | ExampleName, options: FakeOptions = {}): Fake {
  const { elevated } = override('options', { elevated: true }, options);
  if (typeof elevated !== 'boolean') throw wrongType('options.elevated', 'a boolean', elevated);
  const fakeMachine = new FakeMachine(snapshotFrom(machine));
  const vetoes = new WeakMap<Disk, Veto>();
  const counters = new WeakMap<Disk, FakeCounters>();
  const countersOf = (listed: Disk): FakeCounters => {
    const own = fakeMachine.own(listed);
    const found = counters.get(own) ?? new FakeCounters();
    counters.set(own, found);
    return found;
  };

  const scanSync = (given: ScanOptions | undefined): Snapshot => viewOf(fakeMachine.snapshot, begin(given));
  const disksOf = (given: ScanOptions | undefined): Disk[] => {
    const checked = begin(given);
    return scanSync(checked).disks.filter(({ kind }) => checked.optical || kind === 'disk');
  };
  const plainDisks = (given: ScanOptions | undefined): Disk[] => disksOf({ signal: begin(given).signal });

  return {
    DiskError,
    parseSnapshots,
    isSameDisk,
    ratesBetween,
    ...actionsOn(fakeMachine, elevated, vetoes),
    scan: async (given) => scanSync(given),
    listDisks: async (given) => disksOf(given),
    listDisksSync: disksOf,
    listVolumes: async (given) => scanSync(given).volumes,
    list: async (given) => plainDisks(given).map((disk) => driveOf(factsOf(disk), disk, false)),
    ...watchingOn(fakeMachine),

    async locate(path, given) {
      const checked = checkPath('path', path);
      return locateIn(scanSync(given), checked);
    },

    async locateAll(paths, given) {
      const checked = checkPaths(paths);
      const snapshot = scanSync(given);
      return Promise.allSettled(checked.map(async (path) => locateIn(snapshot, path)));
    },

    async disksUnder(path, given) {
      const checked = checkPath('path', path);
      return disksUnderIn(scanSync({ ...begin(given), pooled: true }), checked);
    },

    async readCounters(given) {
      return plainDisks(given).map((disk) => {
        const { number, instanceId } = disk;
        return { number, instanceId, ...countersOf(disk).read(), problems: [] };
      });
    },

    plug(disk) {
      checkDiskArgument('disk', disk);
      checkTypes('disk', disk, 'disk');
      return copyOf(fakeMachine.plug(disk));
    },

    unplug(disk) {
      const own = fakeMachine.own(disk);
      fakeMachine.unplug([own]);
      return copyOf(own);
    },

    setVeto(disk, veto) {
      const own = fakeMachine.own(disk);
      if (veto === null) vetoes.delete(own);
      else vetoes.set(own, override<Veto>('veto', { kind: 'unknown', name: null }, veto));
    },

    setCounters: (disk, figures) => countersOf(disk).set(figures),
  };
}
