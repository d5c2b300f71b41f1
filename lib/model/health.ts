import type { DiskFacts, NvmeHealth } from '../../types/facts';
import type { Health, VirtualInfo } from '../../types/storage';
import { busOf } from './descriptor';
import { smartFigures } from './smart';

type HealthFacts = Pick<DiskFacts, 'descriptor' | 'nvmeHealth' | 'predictsFailure' | 'smart' | 'temperature'>;

/** The critical warnings for degraded reliability and for media turned read-only. */
const NVME_FAILING = 0x4 | 0x8;
const NVME_UNIT_BYTES = 512_000;
/** Thirty years. Some Intel SSDs start their count at a hundred. */
const MOST_HOURS = 30 * 365 * 24;
/** Of power cycles or sectors. More is other data, or a counter that ran below zero. */
const MOST_EVENTS = 2 ** 24 - 1;

export const NO_FIGURES: Omit<Health, 'status'> = {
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

function nvmeStatus({ criticalWarning, percentUsed, spare, spareThreshold }: NvmeHealth): Health['status'] {
  if (criticalWarning & NVME_FAILING) return 'failing';
  return criticalWarning !== 0 || percentUsed >= 100 || spare < spareThreshold ? 'warning' : 'ok';
}

function fromNvmeLog(log: NvmeHealth): Health {
  return {
    status: nvmeStatus(log),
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

function fromPrediction({ descriptor, predictsFailure, smart = [], temperature }: HealthFacts): Health {
  // What an NVMe driver puts beside its prediction is no table of attributes.
  const figures = smartFigures(busOf(descriptor?.busType) === 'nvme' ? [] : smart, descriptor);
  const { reallocatedSectors } = figures;
  const pendingSectors = atMost(MOST_EVENTS, figures.pendingSectors);
  return {
    status: predictsFailure ? 'failing' : reallocatedSectors || pendingSectors ? 'warning' : 'ok',
    ...NO_FIGURES,
    temperature: plausibleCelsius(temperature || null) ?? figures.temperature,
    powerOnHours: atMost(MOST_HOURS, figures.powerOnHours),
    powerCycles: atMost(MOST_EVENTS, figures.powerCycles),
    reallocatedSectors,
    pendingSectors,
  };
}

export function healthOf(facts: HealthFacts, virtual: VirtualInfo | null): Health | null {
  // An emulator makes its figures up. A predicted failure stands: it comes from a real disk that is passed through.
  if (virtual && !facts.predictsFailure) return null;
  if (facts.nvmeHealth && !virtual) return fromNvmeLog(facts.nvmeHealth);
  return facts.predictsFailure === undefined ? null : fromPrediction(facts);
}
