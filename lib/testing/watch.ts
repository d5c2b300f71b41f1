import { setImmediate } from 'node:timers';
import type { Snapshot } from '../../types/storage';
import type { DiskWatcher, WatchOptions } from '../../types/watch';
import { Watcher } from '../watch/watcher';
import type { FakeMachine } from './machine';
import { viewOf } from './view';

/** Taken now, so that events still come while a test has fake timers. */
const onNextTurn = setImmediate;

/** The library's own watcher, told of each change on a later turn of the event loop, as it is on Windows. */
export function watchMachine(machine: FakeMachine, options: WatchOptions | undefined): DiskWatcher {
  return new Watcher(options, (checked, _alarm, { onSnapshot }) => {
    const deliver = (snapshot: Snapshot): void => {
      if (machine.listeners.has(onChange)) onSnapshot(snapshot);
    };
    const onChange = (): void => void onNextTurn(deliver, viewOf(machine.snapshot, checked));
    machine.listeners.add(onChange);
    onChange();
    return { keepAlive: () => undefined, close: () => Promise.resolve(void machine.listeners.delete(onChange)) };
  });
}
