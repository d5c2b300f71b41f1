import type { DiskFacts, NvmeHealth } from '../../types/facts';
import type { Health, VirtualInfo } from '../../types/storage';
import { busOf } from './descriptor';
import { smartFigures } from './smart';

type HealthFacts = Pick<
  DiskFacts,
  'descriptor' | 'nvmeHealth' | 'predictsFailure' | 'smart' | 'selfTestStatus' | 'temperature'
>;

/** What each bit of the critical warning says. */
const NVME_WARNING = { temperature: 0x2, degraded: 0x4, readOnly: 0x8, backup: 0x10, spare: 0x1, other: 0xe0 };
const NVME_UNIT_BYTES = 512_000;
/** Thirty years. Some Intel SSDs start their count at a hundred. */
const MOST_HOURS = 30 * 365 * 24;
/** Of power cycles or sectors. More is other data, or a counter that ran below zero. */
const MOST_EVENTS = 2 ** 24 - 1;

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

function atMost(limit: number, figure: number | null): number | null {
  return figure !== null && figure <= limit ? figure : null;
}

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

function verdict(failures: Reason[], warnings: Reason[]): Pick<Health, 'status' | 'reasons'> {
  const reasons = [...failures, ...warnings].filter((reason) => typeof reason === 'string');
  return { status: failures.some(Boolean) ? 'failing' : reasons.length > 0 ? 'warning' : 'ok', reasons };
}

function counted(count: number | null, noun: string, rest: string): Reason {
  return count ? `${count} ${noun}${count === 1 ? '' : 's'} ${rest}` : null;
}

function nvmeVerdict({ criticalWarning, percentUsed, spare, spareThreshold, mediaErrors }: NvmeHealth) {
  return verdict(
    [
      criticalWarning & NVME_WARNING.readOnly && 'The disk has turned read-only',
      criticalWarning & NVME_WARNING.degraded && 'The disk reports that it is no longer reliable',
    ],
    [
      counted(mediaErrors, 'media error', 'lost data'),
      (criticalWarning & NVME_WARNING.spare || spare < spareThreshold) && 'The spare blocks are running out',
      percentUsed >= 100 && `${percentUsed}% of the rated endurance is used`,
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

function fromPrediction({
  descriptor,
  predictsFailure,
  smart = [],
  selfTestStatus = 0,
  temperature,
}: HealthFacts): Health {
  // What an NVMe driver puts beside its prediction is no table of attributes.
  const figures = smartFigures(busOf(descriptor?.busType) === 'nvme' ? [] : smart, descriptor);
  const { reallocatedSectors, uncorrectableErrors } = figures;
  const pendingSectors = atMost(MOST_EVENTS, figures.pendingSectors);
  return {
    ...verdict(
      [predictsFailure && 'The disk predicts its own failure'],
      [
        counted(pendingSectors, 'sector', 'could not be read'),
        counted(uncorrectableErrors, 'read error', 'could not be corrected'),
        smart.length > 0 && selfTestStatus >> 4 >= 4 && selfTestStatus >> 4 <= 8 && 'The last self-test failed',
        counted(reallocatedSectors, 'sector', 'had to be replaced'),
      ],
    ),
    ...NO_FIGURES,
    temperature: plausibleCelsius(temperature || null) ?? figures.temperature,
    powerOnHours: atMost(MOST_HOURS, figures.powerOnHours),
    powerCycles: atMost(MOST_EVENTS, figures.powerCycles),
    reallocatedSectors,
    pendingSectors,
    uncorrectableErrors,
  };
}

export function healthOf(facts: HealthFacts, virtual: VirtualInfo | null): Health | null {
  // An emulator makes its figures up. A predicted failure stands: it comes from a real disk that is passed through.
  if (virtual && !facts.predictsFailure) return null;
  if (facts.nvmeHealth && !virtual) return fromNvmeLog(facts.nvmeHealth);
  return facts.predictsFailure === undefined ? null : fromPrediction(facts);
}
