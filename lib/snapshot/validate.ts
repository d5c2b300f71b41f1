import type { ErrorObject } from 'ajv';
import type { Snapshot } from '../../types/storage';
import { schemaValidator } from './validator';

const FORMAT_VERSION = 1;

export interface Defect {
  /** The JSON pointer of what is wrong, from the snapshot. */
  pointer: string;
  message: string;
}

/** Why a value is no Snapshot, or `null` if it is one. */
export function findDefect(value: unknown): Defect | null {
  if (typeof value !== 'object' || value === null || !('formatVersion' in value)) {
    return { pointer: '', message: 'it is not a win-disks snapshot, as it has no formatVersion' };
  }
  const version = value.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const message = `it has format version ${version}, and this win-disks reads up to ${FORMAT_VERSION}; upgrade win-disks`;
    return { pointer: '/formatVersion', message };
  }
  const isSnapshot = schemaValidator();
  if (isSnapshot(value)) return findOverfullVolume(value);
  const errors = isSnapshot.errors ?? [];
  return { pointer: errors[0]?.instancePath ?? '', message: errors.map(describeError).join('; ') };
}

/** The one rule that JSON Schema cannot state. */
function findOverfullVolume({ volumes }: Snapshot): Defect | null {
  const index = volumes.findIndex(({ size, free }) => size !== null && free !== null && free > size);
  if (index < 0) return null;
  return { pointer: `/volumes/${index}/free`, message: `volumes[${index}].free must not exceed its size` };
}

function describeError({ instancePath, keyword, params, message, data }: ErrorObject): string {
  const field = (pointer: string): string =>
    pointer
      .replace(/\/(\d+)/g, '[$1]')
      .replaceAll('/', '.')
      .slice(1);
  const place = field(instancePath);
  if (keyword === 'required') return `${field(`${instancePath}/${params.missingProperty}`)} is missing`;
  if (keyword === 'const') return `${place} must be the number ${params.allowedValue}`;
  if (keyword === 'pattern') return `${place} must be a time such as 2026-01-31T09:30:00Z`;
  if (keyword !== 'type') return `${place} ${message}`;
  const wasFlattened =
    typeof data === 'string' && ([params.type].flat().includes('array') || /^(@\{|System\.)/.test(data));
  const hint = wasFlattened ? " (PowerShell's ConvertTo-Json needs -Depth 10)" : '';
  return `${place} must be ${[params.type].flat().join(' or ')}${hint}`;
}
