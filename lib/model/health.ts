import type { DiskFacts, NvmeHealth } from '../../types/facts';
import type { Health, VirtualInfo } from '../../types/storage';
import { busOf } from './descriptor';
import { atMost, MOST_EVENTS, smartFigures } from './smart';

/** What each bit of the critical warning says. */
const NVME_WARNING = { spare: 0x1, temperature: 0x2, degraded: 0x4, readOnly: 0x8, backup: 0x10, other: 0xe0 };
const NVME_UNIT_BYTES = 512_000;
/** Thirty years. Some Intel SSDs start their count at a hundred. */
const MOST_HOURS = 30 * 365 * 24;
/** The ways in which a self-test finds a fault, in the upper half of its status. Lower ones say that it did not finish. */
const FAILED_SELF_TEST = [4, 5, 6, 7, 8];
/** Most SATA SSDs' gauges stop with 1% left. */
const SATA_SPENT = 99;

export const NO_FIGURES: Omit<Health, 'status' | 'reasons'> = {
  temperature: null,
  percentUsed: null,
  powerOnHours: null,
  powerCycles: null,
  spare: null,
  unsafeShutdowns: null,
  mediaErrors: null,
  bytesRead: null,
  bytesWritten: null,
  reallocatedSectors: null,
  pendingSectors: null,
  uncorrectableErrors: null,
};

/** Drives with no sensor report 0 K, or the lowest 16-bit value. */
function plausibleCelsius(celsius: number | null): number | null {
  return celsius !== null && celsius > -100 && celsius < 250 ? celsius : null;
}

/** NVMe defines 0 units as "not reported". */
function bytesOf(units: number | null): number | null {
  return units ? units * NVME_UNIT_BYTES : null;
}

/** A sentence, or nothing where its condition does not hold. */
type Reason = string | false | 0 | null | undefined;
type Verdict = Pick<Health, 'status' | 'reasons'>;

function verdict(failures: Reason[], warnings: Reason[]): Verdict {
  const reasons = [...failures, ...warnings].filter((reason) => typeof reason === 'string');
  return { status: failures.some(Boolean) ? 'failing' : reasons.length > 0 ? 'warning' : 'ok', reasons };
}

function counted(count: number | null, noun: string, rest: string): Reason {
  return count ? `${count} ${noun}${count === 1 ? '' : 's'} ${rest}` : null;
}

function spent(percentUsed: number | null, limit: number): Reason {
  return percentUsed !== null && percentUsed >= limit && `${percentUsed}% of the rated endurance is used`;
}

function lostData({
  mediaErrors = null,
  pendingSectors = null,
  uncorrectableErrors = null,
}: Partial<Health>): Reason[] {
  return [
    counted(mediaErrors, 'media error', 'lost data'),
    counted(pendingSectors, 'sector', 'could not be read'),
    counted(uncorrectableErrors, 'read error', 'could not be corrected'),
  ];
}

/** What these figures say of any disk. */
export function verdictOfFigures(figures: Partial<Health>): Verdict {
  return verdict([], [...lostData(figures), spent(figures.percentUsed ?? null, 100)]);
}

function nvmeVerdict({ criticalWarning, percentUsed, spare, spareThreshold, mediaErrors }: NvmeHealth): Verdict {
  return verdict(
    [
      criticalWarning & NVME_WARNING.readOnly && 'The disk has turned read-only',
      criticalWarning & NVME_WARNING.degraded && 'The disk reports that it is no longer reliable',
    ],
    [
      ...lostData({ mediaErrors }),
      (criticalWarning & NVME_WARNING.spare || spare < spareThreshold) && 'The spare blocks are running out',
      spent(percentUsed, 100),
      criticalWarning & NVME_WARNING.temperature && 'The temperature is outside its limits',
      criticalWarning & NVME_WARNING.backup && 'The protection against power loss has failed',
      criticalWarning & NVME_WARNING.other && 'The disk reports a critical warning',
    ],
  );
}

function fromNvmeLog(log: NvmeHealth): Health {
  return {
    ...nvmeVerdict(log),
    ...NO_FIGURES,
    temperature: plausibleCelsius(log.kelvin - 273),
    percentUsed: log.percentUsed,
    powerOnHours: atMost(MOST_HOURS, log.powerOnHours),
    powerCycles: atMost(MOST_EVENTS, log.powerCycles),
    spare: atMost(100, log.spare),
    unsafeShutdowns: atMost(MOST_EVENTS, log.unsafeShutdowns),
    mediaErrors: atMost(Number.MAX_SAFE_INTEGER, log.mediaErrors),
    bytesRead: bytesOf(log.unitsRead),
    bytesWritten: bytesOf(log.unitsWritten),
  };
}

function fromPrediction(facts: DiskFacts): Health {
  const { descriptor, predictsFailure, smart = [], selfTestStatus = 0, temperature } = facts;
  // What an NVMe driver puts beside its prediction is no SMART sector.
  const attributes = busOf(descriptor?.busType) === 'nvme' ? [] : smart;
  const { isReallocationOrdinary, ...figures } = smartFigures(attributes, facts);
  return {
    ...verdict(
      [predictsFailure && 'The disk predicts its own failure'],
      [
        ...lostData(figures),
        attributes.length > 0 && FAILED_SELF_TEST.includes(selfTestStatus >> 4) && 'The last self-test failed',
        spent(figures.percentUsed, SATA_SPENT),
        !isReallocationOrdinary && counted(figures.reallocatedSectors, 'sector', 'had to be replaced'),
      ],
    ),
    ...NO_FIGURES,
    ...figures,
    temperature: plausibleCelsius(temperature || null) ?? figures.temperature,
    powerOnHours: atMost(MOST_HOURS, figures.powerOnHours),
  };
}

export function healthOf(facts: DiskFacts, virtual: VirtualInfo | null): Health | null {
  // Software makes its figures up. A guest's predicted failure stands: it comes from a real disk that is not listed.
  if (virtual && !(virtual.kind === 'guest' && facts.predictsFailure)) return null;
  if (facts.nvmeHealth && !virtual) return fromNvmeLog(facts.nvmeHealth);
  return facts.predictsFailure === undefined ? null : fromPrediction(facts);
}
