import type { Volume } from '../../lib';
import type { Host } from '../inventory/host';
import { spaceSeverity, thresholdsOf, type LowSpaceLimit } from '../inventory/space';
import { isFixed, usageOf } from '../inventory/totals';
import { formatPercent, formatSize } from '../inventory/wording';
import type { Finding } from './finding';

export function spaceFinding(host: Host, volume: Volume, limit: LowSpaceLimit): Finding | null {
  const severity = spaceSeverity(volume, limit);
  const usage = usageOf(volume);
  if (!severity || !usage) return null;
  const badness = -usage.free / thresholdsOf(usage.size, limit).warning;
  const detail = `${formatPercent(usage.fraction)} full: ${formatSize(usage.free)} free of ${formatSize(usage.size)}`;
  return { hosts: [host], severity, kind: 'Low space', badness, volume, detail };
}

/** Sticks come blank, and another system's partition is not Windows' to read. */
export function rawFinding(host: Host, volume: Volume): Finding | null {
  if (volume.state !== 'unrecognized' || volume.mountPoints.length === 0) return null;
  const disks = host.disksOf(volume);
  const isOnFixedDisk = disks.length > 0 ? disks.some(isFixed) : volume.kind === 'fixed';
  if (!isOnFixedDisk || ['linux', 'apple'].includes(host.partitionOf(volume)?.kind ?? '')) return null;
  const detail = 'Windows shows the volume as RAW. If it held data, do not format it';
  return { hosts: [host], severity: 'critical', kind: 'No file system', volume, detail };
}

export function bitLockerFinding(host: Host, volume: Volume): Finding | null {
  if (volume.bitLocker !== 'suspended' || volume.kind === 'subst') return null;
  const detail = 'The key lies unprotected on the disk until BitLocker is resumed';
  return { hosts: [host], severity: 'warning', kind: 'BitLocker suspended', volume, detail };
}
