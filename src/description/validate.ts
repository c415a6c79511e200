import { readFileSync } from 'node:fs';
import { Ajv, type ValidateFunction } from 'ajv';
import type { Description } from './description.js';

const SCHEMA = new URL('../../schemas/description.schema.json', import.meta.url);

let validate: ValidateFunction | undefined;

function compile(): ValidateFunction {
  const schema: unknown = JSON.parse(readFileSync(SCHEMA, 'utf8'));
  if (typeof schema !== 'object' || schema === null) throw new Error('The schema is damaged');
  return new Ajv().compile(schema);
}

/** Says what is wrong with a description, and where, or nothing if it fits the schema. */
export function faultIn(description: Description): string | undefined {
  validate ??= compile();
  if (validate(description)) return undefined;
  const [error] = validate.errors ?? [];
  return `${error?.instancePath.slice(1) || 'the description'} ${error?.message ?? 'is not valid'}`;
}
