import { ELEMENTS } from '../../description/elements.js';
import { wordsOf } from '../../description/text.js';
import { type Field, VOCABULARY } from './vocabulary.js';

export interface Meaning {
  field: Field;
  /** Its place among the field's names. */
  priority: number;
}

const LONGEST_HEADING = 150;
const FILLERS = new Set('de del la las el los y o e s es of the and or'.split(' '));
const ISAD_NUMBER = /(?<![\d.])3[._ ]([1-7])[._ ]([1-5])(?!\.?\d)/;
/** "ISAD(G) 3.1.2", "1.2.", and the 2 of "Materia 2". */
const NUMBERING = /isad\s*\(?g?\)?|\d+/gi;

/** The same for "legacyId", "LEGACY_ID" and "Legacy id". */
export function squashed(heading: string): string {
  return wordsOf(heading.slice(0, LONGEST_HEADING)).join('');
}

/** The same for "Nombre del productor" and "Nombre(s) del/de los productor(es)". */
function stemmed(heading: string): string {
  const words = wordsOf(heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  const stems = words.filter((word) => !FILLERS.has(word)).map((word) => word.replace(/e?s?$/, ''));
  return stems.join('');
}

function isField(name: string): name is Field {
  return name in VOCABULARY;
}

function indexBy(form: (name: string) => string): Map<string, Meaning> {
  const entries = Object.keys(VOCABULARY)
    .filter(isField)
    .flatMap((field) =>
      VOCABULARY[field]
        .split(', ')
        .map((name, priority) => [form(name), { field, priority }] as const),
    );
  return new Map(entries.reverse());
}

let indexes: { exact: Map<string, Meaning>; loose: Map<string, Meaning> } | undefined;

function named(name: string): Meaning | undefined {
  indexes ??= { exact: indexBy(squashed), loose: indexBy(stemmed) };
  return indexes.exact.get(squashed(name)) ?? indexes.loose.get(stemmed(name));
}

/** What a column holds, by its name or its ISAD(G) number. */
export function meaningOf(heading: string): Meaning | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const name = heading.replace(NUMBERING, ' ');
  const meaning = named(name) ?? named(name.replace(/[([].*[)\]]/s, ' '));
  const [, area, place] = ISAD_NUMBER.exec(heading) ?? [];
  const key = ELEMENTS.find(({ number }) => number === `3.${area ?? ''}.${place ?? ''}`)?.key;
  if (!key || !isField(key)) return meaning;

  // The number is surer than the name, which may only say which part of the element this is.
  const isPart = meaning && ['start', 'end', 'script', 'languageNote', key].includes(meaning.field);
  return isPart ? meaning : { field: key, priority: 0 };
}
