import schema from '../../schema/snapshot.schema.json';

/** The keywords of the schema that say what shape a value should have. */
export interface Shape {
  $ref?: string;
  const?: unknown;
  default?: null;
  type?: string | string[];
  examples?: unknown[];
  items?: Shape;
  properties?: Record<string, Shape>;
}

export function resolveShape(shape: Shape): Shape {
  const definitions: Record<string, Shape> = schema.definitions;
  return definitions[shape.$ref?.slice('#/definitions/'.length) ?? ''] ?? shape;
}

/**
 * Gives a parsed value, in place, the shape that the schema describes: `null` for each key that is newer than the file,
 * and a list where PowerShell wrote something else. Whatever is still wrong is left for the validator to name.
 */
export function restoreSnapshot(snapshot: unknown): unknown {
  const restore = (value: unknown, shape: Shape): unknown => {
    const { items, properties } = resolveShape(shape);
    if (items) return listIn(value, items)?.map((item) => restore(item, items)) ?? value;
    if (!properties || !isObject(value)) return value;
    for (const [key, field] of Object.entries(properties)) {
      if (key in value) value[key] = restore(value[key], field);
      else if ('default' in field) value[key] = field.default;
    }
    return value;
  };
  return restore(snapshot, schema);
}

/** The items of an array, also as Windows PowerShell's ConvertTo-Json writes some: { "value": [...], "Count": n }. */
export function itemsOf(value: unknown): unknown[] | null {
  if (Array.isArray(value)) return value;
  const isWrapper = isObject(value) && Array.isArray(value.value) && value.Count === value.value.length;
  return isWrapper ? (value.value as unknown[]) : null;
}

/** A PowerShell pipeline turns a list of one into its item. */
function listIn(value: unknown, item: Shape): unknown[] | null {
  const isItem = item.type === 'string' ? typeof value === 'string' && value !== '' : isObject(value);
  return itemsOf(value) ?? (isItem ? [value] : null);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
