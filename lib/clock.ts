/**
 * Milliseconds on a clock that never steps. Unlike `performance.now()` it is the same in every process, so saved counters
 * can be compared, and it loads no module, which took a twentieth of a new process's time in the benchmark.
 */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
