import type { Visit } from '../../visit.js';
import type { Column, Field, Row } from './field.js';
import type { Slot } from './fields.js';
import { namesOfCodes } from './language.js';

export function labelOf({ t }: Visit, { field, part }: Slot): string {
  const label = t(field.label);
  return part === 'internal' ? t('editor.form.internalLabel', { label }) : label;
}

export function choiceName({ t }: Visit, { choices }: Column, value: string): string {
  return choices?.values.includes(value) ? t(choices.wording + value) : value;
}

/** The name of a language or a script, for a field that holds their codes. */
export function codeName({ locale }: Visit, { offers }: Field, code: string): string | undefined {
  if (offers !== 'languages' && offers !== 'scripts') return undefined;
  return namesOfCodes(offers, locale).get(code);
}

/** A field's rows as a text to read, a line to a row. */
export function textOf(visit: Visit, field: Field, rows: Row[]): string {
  function lineOf(row: Row): string {
    const [first = '', ...others] = field.columns.map((column, index) =>
      choiceName(visit, column, row[index] ?? ''),
    );
    const notes = [codeName(visit, field, first), ...others].filter(Boolean);
    return notes.length > 0 ? `${first} (${notes.join(', ')})` : first;
  }
  return rows.map(lineOf).join('\n');
}
