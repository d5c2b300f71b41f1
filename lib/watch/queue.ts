import type { Snapshot } from '../../types/storage';
import type { WatchEvent } from '../../types/watch';
import { changesBetween } from './changes';

/** Past this many unread updates, they are folded into one. */
const MAX_UPDATES = 64;

/** The events of one scan, and the snapshot after them. */
interface Update {
  events: WatchEvent[];
  snapshot: Snapshot | null;
}

/** One `for await` loop's unread events. A loop that falls behind gets the net change, so nothing true is lost. */
export class EventQueue {
  #reading: Update = { events: [], snapshot: null };
  #unread: Update[] = [];
  #wake: (() => void) | undefined;
  #isEnded = false;
  #fatal: Error | undefined;

  constructor(private readonly optical?: boolean) {}

  push({ events, snapshot }: Update): void {
    this.#unread.push({ events: [...events], snapshot });
    if (this.#unread.length > MAX_UPDATES) this.#unread = [this.#fold(snapshot)];
    this.#wake?.();
  }

  end(fatal?: Error): void {
    this.#isEnded = true;
    this.#fatal = fatal;
    this.#unread = [];
    this.#wake?.();
  }

  async *read(): AsyncGenerator<WatchEvent, void> {
    while (!this.#isEnded) {
      const event = this.#reading.events.shift();
      if (event) {
        yield event;
        continue;
      }
      const update = this.#unread.shift();
      if (update) this.#reading = update;
      else await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    if (this.#fatal) throw this.#fatal;
  }

  #fold(snapshot: Snapshot | null): Update {
    const events = snapshot ? changesBetween(this.#reading.snapshot, snapshot, this.optical) : [];
    // Alarms and errors cannot be read off two snapshots. The latest of each is kept.
    const notices = new Map<string, WatchEvent>();
    const present = new Set(snapshot?.volumes.map(({ path }) => path));
    for (const event of this.#unread.flatMap((update) => update.events)) {
      if (event.type === 'error') notices.set('', event);
      if (event.type === 'lowSpace' && present.has(event.volume.path)) notices.set(event.volume.path, event);
    }
    return { events: [...events, ...notices.values()], snapshot };
  }
}
