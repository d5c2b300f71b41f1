import { setImmediate } from 'node:timers';
import type { Snapshot } from '../../types/storage';
import type * as library from '../watch';
import type { StartSource } from '../watch/source';
import { waitOnSource } from '../watch/wait';
import { Watcher } from '../watch/watcher';
import type { FakeMachine } from './machine';
import { viewOf } from './view';

/** Taken now, so that events still come while a test has fake timers. */
const onNextTurn = setImmediate;

/** The library's own watcher and wait, told of each change on a later turn of the event loop, as on Windows. */
export function watchingOn(machine: FakeMachine): typeof library {
  const startSource: StartSource = (options, _alarm, { onSnapshot }) => {
    const refresh = (): Promise<Snapshot> =>
      new Promise((resolve) => {
        const snapshot = viewOf(machine.snapshot, options);
        onNextTurn(() => {
          if (machine.listeners.has(refresh)) onSnapshot(snapshot);
          resolve(snapshot);
        });
      });
    machine.listeners.add(refresh);
    void refresh();
    return { refresh, keepAlive: () => undefined, close: () => void machine.listeners.delete(refresh) };
  };
  return {
    watch: (options) => new Watcher(options, startSource),
    waitForVolume: (test, options) => waitOnSource(test, options, startSource),
  };
}
