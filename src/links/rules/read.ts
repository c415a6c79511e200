import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import iconv from 'iconv-lite';
import { excerpt } from '../../formats/notice.js';
import { packagePath } from '../../platform/paths.js';
import { Refusal } from '../../platform/refusal.js';
import type { RuleFile } from './rule.js';

const MOST_BYTES = 200_000;

let validate: ValidateFunction<RuleFile> | undefined;

function compile(): ValidateFunction<RuleFile> {
  const path = packagePath('schemas/link-rules.schema.json');
  const schema: unknown = JSON.parse(readFileSync(path, 'utf8'));
  if (typeof schema !== 'object' || schema === null) throw new Error('The schema is damaged');
  return new Ajv({ allowUnionTypes: true }).compile<RuleFile>(schema);
}

/** The text of a file of rules, however an editor encoded it. */
export async function readRuleText(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(2 * MOST_BYTES + 4));
    const bytes = buffer.subarray(0, bytesRead);
    const encoding = bytes.includes(0) ? 'utf-16' : isUtf8(bytes) ? 'utf-8' : 'windows-1252';
    const text = iconv.decode(bytes, encoding);
    // What a failed download leaves must not wipe the rules.
    if (text.trim() === '') throw new Refusal('links.refusals.empty');
    return text;
  } finally {
    await file.close();
  }
}

/** Parses rules and checks them against the schema. An empty text has none. */
export function parseRules(text: string): RuleFile {
  if (text.trim() === '') return { rules: [] };
  if (Buffer.byteLength(text) > MOST_BYTES) {
    throw new Refusal('links.refusals.tooLarge', { limit: MOST_BYTES });
  }
  const data = parseJson(text);
  validate ??= compile();
  if (validate(data)) return data;
  throw refusalFor(validate.errors?.[0]);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, (name, value: unknown) => {
      const hasControl = /\p{Cc}|\p{Cs}/u.test(typeof value === 'string' ? name + value : name);
      if (hasControl) throw new Refusal('links.refusals.control', { name: excerpt(name) });
      return value;
    });
  } catch (error) {
    if (error instanceof RangeError) throw new Refusal('links.refusals.notJson', { cause: '[[[…' });
    if (!(error instanceof SyntaxError)) throw error;
    const position = /at position (\d+)/.exec(error.message)?.[1];
    const cause = excerpt(
      error.message.replace(/( in JSON)? at position.*|is not valid JSON/s, ''),
    );
    if (position === undefined) throw new Refusal('links.refusals.notJson', { cause });
    const line = text.slice(0, Number(position)).split('\n').length;
    throw new Refusal('links.refusals.notJsonAt', { line, cause });
  }
}

function refusalFor(error: ErrorObject | undefined): Refusal {
  const { instancePath = '', keyword, message, params = {}, propertyName } = error ?? {};
  // People count rules from one.
  const place = instancePath.replace(/\/(\d+)/g, (_, index) => ` #${Number(index) + 1}`);
  const values = { place: excerpt(`${place}/${propertyName ?? ''}`.replace(/(.)\/$/, '$1')) };
  const detail = (name: string): string => String(params[name]).replaceAll(',', ', ');
  switch (keyword) {
    case 'required':
      return new Refusal('links.refusals.missing', { ...values, name: detail('missingProperty') });
    case 'additionalProperties':
      return new Refusal('links.refusals.unknownKey', {
        ...values,
        name: excerpt(detail('additionalProperty')),
      });
    case 'enum':
      return new Refusal('links.refusals.notAmong', {
        ...values,
        allowed: detail('allowedValues'),
      });
    default:
      return new Refusal('links.refusals.schema', { ...values, cause: message });
  }
}
