import type { ValidateFunction } from 'ajv';
import createValidator from 'generated:validator';
import type { Snapshot } from '../../types/storage';

let validator: ValidateFunction | undefined;

/** schema/snapshot.schema.json, which the build has compiled. Each error has the `data` that it is about. */
export function schemaValidator(): ValidateFunction<Snapshot> {
  return (validator ??= createValidator()) as ValidateFunction<Snapshot>;
}
