// A test's mistake is refused at once: with a misspelt key it would pass on the default.
import schema from '../../schema/snapshot.schema.json';
import { checkObject, wrongType, wrongValue } from '../arguments';
import { resolveShape, type Shape } from '../snapshot/restore';

/** `defaults`, but for the keys that `overrides` has, also through a getter or a prototype. */
export function override<Item extends object>(name: string, defaults: Item, overrides: Partial<Item>): Item {
  checkObject(name, overrides);
  const keys = Object.keys(defaults) as (keyof Item & string)[];
  const unknown = Object.keys(overrides).find((key) => !Object.hasOwn(defaults, key));
  if (unknown !== undefined) throw wrongValue(name, `made of the keys ${keys.join(', ')}`, unknown);
  const given = keys.map((key) => [key, overrides[key]]).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given) };
}

function typeOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function checkShape(name: string, value: unknown, given: Shape): void {
  const { type, examples, items, properties } = resolveShape(given);
  const types = [type ?? []].flat().map((one) => (one === 'integer' ? 'number' : one));
  if (!types.includes(typeOf(value))) throw wrongType(name, `of type ${types.join(' or ')}`, value);
  if (value === null) return;
  if (examples && !examples.includes(value)) throw wrongValue(name, `one of ${examples.join(', ')}`, value);
  if (items) (value as unknown[]).forEach((item, index) => checkShape(`${name}[${index}]`, item, items));
  for (const [key, shape] of Object.entries(properties ?? {})) {
    const field = (value as Record<string, unknown>)[key];
    if (field !== undefined) checkShape(`${name}.${key}`, field, shape);
  }
}

/** Checks the keys that `value` has, as TypeScript would. The schema's own validator would also judge their values. */
export function checkTypes(name: string, value: unknown, definition: keyof typeof schema.definitions): void {
  checkObject(name, value);
  checkShape(name, value, { $ref: `#/definitions/${definition}` });
}
