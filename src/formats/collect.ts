import { parseIsoRange } from '../description/dates/range.js';
import type { Description } from '../description/description.js';
import type { TextKey } from '../description/elements.js';
import { languageCode } from '../description/languages.js';
import { isWebAddress, tidyLine } from '../description/text.js';
import { unitDate } from '../description/unit-date.js';
import { childElements, type XmlElement } from '../xml/element.js';
import { XmlError } from '../xml/error.js';
import { languageNamed } from './language-names.js';

/** Adds paragraphs to an element that the source gives in several pieces. */
export function addProse(description: Description, key: TextKey, prose: string): void {
  if (!prose.trim()) return;
  const before = description[key];
  description[key] = before ? `${before}\n\n${prose}` : prose;
}

/** The first title is the title; any later one is kept beside it. */
export function addTitle(description: Description, title: string): void {
  if (!title) return;
  if (description.title) (description.otherTitles ??= []).push(title);
  else description.title = title;
}

export function addIdentifier(description: Description, value: string, label?: string): void {
  if (value && value !== description.referenceCode) {
    (description.otherIdentifiers ??= []).push({ value, label });
  }
}

export function addLanguageNote(description: Description, text: string): void {
  if (!text.trim()) return;
  const language = (description.language ??= {});
  language.note = language.note ? `${language.note}\n\n${text}` : text;
}

export function addLanguageCode(description: Description, code: string): void {
  ((description.language ??= {}).codes ??= []).push(code);
}

const SCRIPT_CODE = /^[A-Z][a-z]{3}$/;
const SCRIPTS = new Intl.DisplayNames('en', { type: 'script', fallback: 'none' });

/** A value that may be a language's code or name, a script's code, or other words. */
export function addLanguage(description: Description, value: string): void {
  const code = languageCode(value) ?? languageNamed(value);
  if (code) return addLanguageCode(description, code);
  const isScript = SCRIPT_CODE.test(value) && (SCRIPTS.of(value) ?? value) !== value;
  if (isScript) addScript(description, value);
  else addLanguageNote(description, value);
}

export function addScript(description: Description, code: string): void {
  ((description.language ??= {}).scripts ??= []).push(code);
}

export type TermKey = 'subjects' | 'places' | 'genres' | 'otherTitles';

export function addTerm(description: Description, key: TermKey, term: string): void {
  (description[key] ??= []).push(term);
}

/** The first identifier that is not a web address is the reference code. */
export function addCode(description: Description, value: string, label?: string): void {
  if (description.referenceCode || isWebAddress(value)) addIdentifier(description, value, label);
  else description.referenceCode = value;
}

/** The day of a value such as `2001-10-07T07:00:00Z`. */
export function withoutTime(value: string): string {
  return value.replace(/^(\d{4}-\d\d-\d\d)[T ]\d\d:[\d:.Z+-]+$/, '$1');
}

/** The values among which a repeat is sought. Among all, a record with thousands would take minutes. */
export function latest<T>(values: T[] = []): T[] {
  return values.slice(-100);
}

/** A date in ISO form or in words. One that is there already is not repeated. */
export function addDate(description: Description, value: string, event?: string): void {
  const date = unitDate(withoutTime(tidyLine(value)), parseIsoRange(value));
  if (!date || latest(description.dates).some(({ text }) => text === date.text)) return;
  (description.dates ??= []).push({ event, ...date });
}

/** A table in which the names that are read alike share a line, by each of them. */
export function byEachName<T>(table: Record<string, T>): Map<string, T> {
  return new Map(
    Object.entries(table).flatMap(([names, value]) =>
      names.split(' ').map((name) => [name, value]),
    ),
  );
}

/** The root, or the one record in it if it is a wrapper such as `modsCollection`. */
export function onlyRecord(root: XmlElement, name: string): XmlElement {
  const [record, second] = root.name === name ? [root] : childElements(root, name);
  if (!record) throw new XmlError(`<${root.name}> holds no <${name}>`, root.line);
  if (second) throw new XmlError(`a second <${name}>: give each its own file`, second.line);
  return record;
}
