import { decodeHTMLStrict } from 'entities';
import { isOnlyDate } from '../../description/dates/parse.js';
import { parseIsoRange } from '../../description/dates/range.js';
import type { Description } from '../../description/description.js';
import { isWebAddress, tidyLine } from '../../description/text.js';
import { unitDate } from '../../description/unit-date.js';
import { withoutTime } from '../collect.js';
import type { Field } from '../dialect.js';

const LISTS = new Set(['subject', 'spatial', 'language', 'type']);
const HTML_PARAGRAPHS = /^<p[\s>][^]*<\/p>$/;
const LONGEST_CODE = { characters: 80, words: 8 };

/** Undoes the habits of repository software that would make nonsense of a description. */
export function plainFields(fields: Field[]): Field[] {
  const hasPlainDate = fields.some(({ name, value }) => name === 'date' && !hasTime(value));
  const seen = new Map<string, Set<string>>();
  const plain: Field[] = [];
  for (const field of fields) {
    const values = seen.get(field.name) ?? new Set();
    if (values.has(field.value)) continue;
    seen.set(field.name, values.add(field.value));
    for (const one of plainly(field, hasPlainDate)) plain.push(one);
  }
  return plain;
}

function plainly({ name, value }: Field, hasPlainDate: boolean): Field[] {
  // DSpace adds the moment of deposit as one more date.
  if (name === 'date' && hasPlainDate && hasTime(value)) return [{ name: 'accessioned', value }];
  if (name === 'date') return [{ name, value: value.replace(/;$/, '') }];
  if (name === 'identifier' && isCitation(value)) return [{ name: 'bibliographiccitation', value }];
  if (LISTS.has(name) && !value.includes('=')) {
    return value.split(/;(?:\s+|$)/).map((term) => ({ name, value: term.trim() }));
  }
  return [{ name, value: HTML_PARAGRAPHS.test(value) ? withoutHtml(value) : value }];
}

function hasTime(date: string): boolean {
  return withoutTime(date) !== date;
}

function isCitation(value: string): boolean {
  return value.length > LONGEST_CODE.characters && value.split(' ').length > LONGEST_CODE.words;
}

function withoutHtml(html: string): string {
  const text = html.replace(/<(\/p|\/li|br ?\/?)>/g, '\n\n').replace(/<\/?[a-z][^<>]*>/g, '');
  return decodeHTMLStrict(text);
}

/** Legajo writes each date in ISO form and then as worded, all before its creators and archive. */
export function takeLegajoFields(fields: Field[], into: Description): Field[] {
  const endOfDates = fields.findIndex(({ name }) => /^(creator|language|publisher)$/.test(name));
  const isWording = (index: number): boolean => {
    const field = fields[index];
    return field?.name === 'coverage' && (index < endOfDates || isOnlyDate(field.value));
  };

  return fields.filter(({ name, value }, index) => {
    if (name === 'relation' && isWebAddress(value)) {
      (into.digitalObjects ??= []).push({ url: value });
      return false;
    }
    if (name === 'date' && isWording(index + 1)) return false;
    if (name !== 'date' && !isWording(index)) return true;
    const iso = name === 'date' ? fields[index] : fields[index - 1];
    const date = unitDate(
      tidyLine(value),
      iso?.name === 'date' ? parseIsoRange(iso.value) : undefined,
    );
    if (date) (into.dates ??= []).push(date);
    return false;
  });
}
