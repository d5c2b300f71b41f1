// What `watch` and `waitForVolume` need of a machine. The library's source asks Windows, and the fake has its own.
import type { Snapshot } from '../../types/storage';
import type { WatchOptions } from '../../types/watch';
import { checkOptions, checkPositive } from '../arguments';
import type { LowSpaceAlarm } from './low-space';

export interface Observer {
  onSnapshot(snapshot: Snapshot): void;
  onFailure(error: Error): void;
}

/** Gives an observer a snapshot whenever something may have changed, but never before it has been returned. */
export interface Source {
  /** Resolves to a snapshot taken after the call, once the observer has had it. */
  refresh(): Promise<Snapshot>;
  keepAlive(keepsAlive: boolean): void;
  close(): Promise<void> | void;
}

export type StartSource = (options: WatchOptions, alarm: LowSpaceAlarm, observer: Observer) => Source;

/** The alarm checks `lowSpace`. */
export function checkWatchOptions(given: WatchOptions | undefined): WatchOptions {
  const options = checkOptions(given, 'interval', 'healthInterval', 'lowSpace');
  checkPositive('options.interval', options.interval);
  checkPositive('options.healthInterval', options.healthInterval);
  return options;
}
