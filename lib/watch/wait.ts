import type { Disk, Location, Snapshot, Volume } from '../../types/storage';
import type { WaitForVolumeOptions } from '../../types/watch';
import { wrongType } from '../arguments';
import { DiskError } from '../errors';
import { LowSpaceAlarm } from './low-space';
import { checkWatchOptions, type StartSource } from './source';

export type VolumeTest = (volume: Volume, disks: Disk[]) => boolean;

/** A scan gets half of a wait that is shorter than this, so that a stuck device cannot use all of it up. */
const SHORT_WAIT = 6000;

function firstToPass(test: VolumeTest, snapshot: Snapshot): Location | undefined {
  const disksOf = new Map<Volume, Disk[]>(snapshot.volumes.map((volume) => [volume, []]));
  for (const disk of snapshot.disks) for (const volume of disk.volumes) disksOf.get(volume)?.push(disk);
  for (const [volume, disks] of disksOf) {
    const verdict: unknown = test(volume, disks);
    // Every volume would pass an async test.
    if (typeof (verdict as Partial<Promise<unknown>> | null)?.then === 'function')
      throw wrongType('test', 'a function that returns a boolean, not a promise', test);
    if (verdict) return { volume, disks };
  }
  return undefined;
}

/** Tries every volume of each snapshot that a source gives, since not every change has an event. */
export function waitOnSource(
  test: VolumeTest,
  given: WaitForVolumeOptions | undefined,
  startSource: StartSource,
): Promise<Location> {
  return new Promise((resolve, reject) => {
    if (typeof test !== 'function') throw wrongType('test', 'a function', test);
    const { timeout, signal, ...options } = checkWatchOptions(given);
    signal?.throwIfAborted();
    let hasEnded = false;
    let lastFailure: { cause?: Error } = {};

    const end = (settle: () => void): void => {
      if (hasEnded) return;
      hasEnded = true;
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      Promise.resolve(source.close()).then(settle, reject);
    };
    const fail = (error: unknown): void => end(() => reject(error));
    const onAbort = (): void => fail(signal?.reason);
    const onTimeout = (): void =>
      fail(new DiskError('ERR_TIMEOUT', `No volume passed the test within ${timeout} ms`, lastFailure));
    const onSnapshot = (snapshot: Snapshot): void => {
      lastFailure = {};
      try {
        const found = firstToPass(test, snapshot);
        if (found) end(() => resolve(found));
      } catch (error) {
        fail(error);
      }
    };

    const scanTimeout = timeout !== undefined && timeout < SHORT_WAIT ? timeout / 2 : undefined;
    const source = startSource({ ...options, timeout: scanTimeout }, new LowSpaceAlarm(undefined), {
      onSnapshot,
      onFailure: (cause) => (lastFailure = { cause }),
    });
    const timer = timeout === undefined ? undefined : setTimeout(onTimeout, timeout);
    signal?.addEventListener('abort', onAbort);
  });
}
