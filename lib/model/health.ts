import type { DiskFacts, NvmeHealth } from '../../types/facts';
import type { Health, VirtualInfo } from '../../types/storage';

/** The critical warnings for degraded reliability and for media turned read-only. */
const NVME_FAILING = 0x4 | 0x8;

/** Drives with no sensor report 0 K, or the lowest 16-bit value. */
function plausible(celsius: number | null | undefined): number | null {
  return celsius != null && celsius > -100 && celsius < 250 ? celsius : null;
}

function nvmeStatus({ criticalWarning, percentUsed, spare, spareThreshold }: NvmeHealth): Health['status'] {
  if (criticalWarning & NVME_FAILING) return 'failing';
  return criticalWarning !== 0 || percentUsed >= 100 || spare < spareThreshold ? 'warning' : 'ok';
}

const UNREAD = {
  powerCycles: null,
  spare: null,
  unsafeShutdowns: null,
  mediaErrors: null,
  bytesRead: null,
  bytesWritten: null,
  reallocatedSectors: null,
  pendingSectors: null,
};

export function healthOf(
  facts: Pick<DiskFacts, 'nvmeHealth' | 'predictsFailure' | 'temperature'>,
  _virtual: VirtualInfo | null,
): Health | null {
  const { nvmeHealth: log, predictsFailure, temperature } = facts;
  if (log) {
    const { percentUsed, powerOnHours } = log;
    return { status: nvmeStatus(log), temperature: plausible(log.kelvin - 273), percentUsed, powerOnHours, ...UNREAD };
  }
  if (predictsFailure === undefined) return null;
  const status = predictsFailure ? 'failing' : 'ok';
  return { status, temperature: plausible(temperature || null), percentUsed: null, powerOnHours: null, ...UNREAD };
}
