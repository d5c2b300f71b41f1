/** Milliseconds on a steady clock. The first use of `performance` would have Node load a module, which takes longer than a scan. */
export function now(): number {
  return process.uptime() * 1000;
}
