import type { CounterFigures } from '../../types/testing';
import { wrongType } from '../arguments';
import { now } from '../clock';
import { override } from './overrides';

/** A disk's I/O totals. The two clocks among them run by themselves, each until a test sets it. */
export class FakeCounters {
  #figures: CounterFigures = {
    time: Math.ceil(now()),
    bytesRead: 0,
    bytesWritten: 0,
    reads: 0,
    writes: 0,
    readTime: 0,
    writeTime: 0,
    idleTime: 0,
    queueDepth: 0,
  };
  #last: CounterFigures | undefined;
  readonly #setByTest = new Set<string>();

  set(figures: Partial<CounterFigures>): void {
    const next = override('counters', this.#figures, figures);
    for (const [key, value] of Object.entries(next)) {
      if (typeof value !== 'number' && (value !== null || key === 'time'))
        throw wrongType(`counters.${key}`, 'a number', value);
    }
    for (const key of ['time', 'idleTime'] as const) if (figures[key] !== undefined) this.#setByTest.add(key);
    this.#figures = next;
  }

  read(): CounterFigures {
    const [figures, last] = [this.#figures, this.#last];
    // Whole and rising, so that an idle disk's rates are exactly 0 however soon it is read again.
    if (!this.#setByTest.has('time')) figures.time = Math.max(Math.ceil(now()), (last?.time ?? 0) + 1);
    if (last && !this.#setByTest.has('idleTime')) {
      const workOf = ({ readTime, writeTime }: CounterFigures): number => (readTime ?? 0) + (writeTime ?? 0);
      figures.idleTime = (last.idleTime ?? 0) + Math.max(0, figures.time - last.time - workOf(figures) + workOf(last));
    }
    return (this.#last = { ...figures });
  }
}
