import type { Volume } from '../../lib';
import { usageOf } from './totals';

export interface LowSpaceLimit {
  bytes?: number;
  percent?: number;
}

export const DEFAULT_LOW_SPACE: LowSpaceLimit = { percent: 10 };
/** Windows' own letterless partitions are nearly full by design, and all smaller than this. */
const SERVICE_VOLUME_BYTES = 2 * 2 ** 30;

/** A volume of this machine that people keep files on. */
export function holdsFiles({ kind, extents, mountPoints, size }: Volume): boolean {
  const isService = mountPoints.length === 0 && (size ?? extents[0]?.size ?? 0) < SERVICE_VOLUME_BYTES;
  return (kind === 'fixed' || extents.length > 0) && !isService;
}

/** Only space that somebody can run out of is judged. */
export function canFill(volume: Volume): boolean {
  return holdsFiles(volume) && !volume.isReadOnly;
}

/** The free bytes under which a volume of this size has each severity. */
export function thresholdsOf(size: number, limit: LowSpaceLimit): { warning: number; critical: number } {
  const warning = Math.max(limit.bytes ?? 0, (size * (limit.percent ?? 0)) / 100);
  return { warning, critical: warning / 2 };
}

export function spaceSeverity(volume: Volume, limit: LowSpaceLimit): 'critical' | 'warning' | null {
  const usage = usageOf(volume);
  if (!usage || !canFill(volume)) return null;
  const { warning, critical } = thresholdsOf(usage.size, limit);
  return usage.free < critical ? 'critical' : usage.free < warning ? 'warning' : null;
}
