import { type Db, firstRow, sql } from '../../platform/sql.js';
import { whereAll } from './condition.js';
import { anyOf, lexeme, SIGNS } from './lexemes.js';
import { formsOf } from './plurals.js';
import { SAMPLE_RATES, sampleTag } from './sample.js';
import { searchWords } from './words.js';

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'абвгдежзиклмнопрстуфхцчшщъыьэюяіє',
  'αβγδεζηθικλμνξοπρστυφχψω',
  'אבגדהוזחטיכךלמםנןסעפףצץקרשת',
  'ابتثجحخدذرزسشصضطظعغفقكلمنهوية',
];

const MOST_CORRECTED = 3;
const MOST_CHECKED = 8;
const ROWS_READ = 50;

/** The text with each word that no public description has replaced by one a slip away, if any. */
export async function respell(db: Db, text: string): Promise<string> {
  const typed = text.match(/(?<![-\p{L}\p{M}\p{N}])[\p{L}\p{M}]{4,24}(?![*\p{L}\p{M}\p{N}])/gu);
  const corrections = new Map<string, string | undefined>();
  for (const original of [...new Set(typed)].slice(0, MOST_CHECKED)) {
    const [word, more] = searchWords(original);
    if (!word || more || (await commonestOf(db, formsOf(word)))) continue;
    corrections.set(original, await commonestOf(db, slipsOf(word)));
    if (corrections.size === MOST_CORRECTED) break;
  }
  return text.replace(/[\p{L}\p{M}\p{N}]+/gu, (word) => corrections.get(word) ?? word);
}

/** All that one letter left out, added, changed or swapped with the next makes of a word. */
function slipsOf(word: string): string[] {
  const letters = Array.from(word);
  const alphabet = Array.from(ALPHABETS.find((known) => known.includes(word.charAt(0))) ?? word);
  const slips = [...letters, ''].flatMap((letter, index) => {
    const before = letters.slice(0, index).join('');
    const [next = '', ...rest] = letters.slice(index + 1);
    const after = next + rest.join('');
    return [
      before + after,
      before + next + letter + rest.join(''),
      ...alphabet.flatMap((other) => [before + other + after, before + other + letter + after]),
    ];
  });
  return [...new Set(slips)];
}

/** The index is the dictionary. Sparse samples are tried first, so common words cost little. */
async function commonestOf(db: Db, words: string[]): Promise<string | undefined> {
  const query = anyOf(
    words.flatMap((word) => [lexeme(SIGNS.text, word), lexeme(SIGNS.title, word)]),
  );
  const samples = SAMPLE_RATES.toReversed().filter((_, index) => index % 2 === 0);
  for (const narrowing of [...samples.map((rate) => [sampleTag(rate)]), []]) {
    const found = await firstRow<{ word: string }>(
      db,
      sql`select word
          from (
            select ltrim(unnest(tsvector_to_array(words)), ${SIGNS.title}) as word
            from (
              select words from search_entries
              where ${whereAll([query, ...narrowing])} limit ${ROWS_READ}
            ) as entries
          ) as seen
          where word = any(${words})
          group by word order by count(*) desc, word limit 1`,
    );
    if (found) return found.word;
  }
  return undefined;
}
