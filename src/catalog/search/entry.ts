import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import { wordsOf } from '../../description/text.js';
import { yearSpan } from '../../description/unit-date.js';
import { rowsOf, run, sql, type Transaction } from '../../platform/sql.js';
import type { Lineage } from '../lineage.js';
import { codeKey, contextLexeme, lexeme } from './lexemes.js';

/** Raise it when entries would come out differently: the index is then rebuilt at the next start. */
export const INDEX_VERSION = 1;

// PostgreSQL's limits are 1 MB for a tsvector and 16,383 for a position.
const MOST_BYTES = 900_000;
const LAST_POSITION = 16_383;
const POSITIONS_PER_WORD = 16;

interface Indexed {
  id: string;
  description: Description;
  lineage: Lineage;
  archiveId: string | null;
}

export async function indexUnits(db: Transaction, units: Indexed[]): Promise<void> {
  if (units.length === 0) return;
  await run(
    db,
    sql`insert into search_entries select * from ${rowsOf(sql`search_entries`, units.map(entryOf))}
        on conflict (unit_id) do update
        set (archive_id, level, depth, code, year_from, year_to, words) = (
          excluded.archive_id, excluded.level, excluded.depth, excluded.code,
          excluded.year_from, excluded.year_to, excluded.words
        )`,
  );
}

function entryOf({ id, description, lineage, archiveId }: Indexed): object {
  const years = yearSpan(description.dates);
  return {
    unit_id: id,
    archive_id: archiveId,
    level: description.level,
    depth: lineage.depth,
    code: codeKey(description.referenceCode),
    year_from: years?.from,
    year_to: years?.to,
    words: tsvectorOf(description, lineage),
  };
}

type Texts = (string | undefined)[];

function weightedTexts(description: Description): [weight: string, texts: Texts][] {
  const { creators = [], names = [], subjects = [], places = [], genres = [] } = description;
  const prose = TEXT_ELEMENTS.filter(({ kind }) => kind === 'prose');
  return [
    ['A', [description.title, description.referenceCode, ...(description.otherTitles ?? [])]],
    ['B', [...[...creators, ...names].map(({ name }) => name), ...subjects, ...places, ...genres]],
    [
      'C',
      [
        ...(description.dates ?? []).map(({ text }) => text),
        ...(description.otherIdentifiers ?? []).map(({ value }) => value),
        ...prose.map(({ key }) => description[key]),
      ],
    ],
  ];
}

/** Built here, so that folding is the same in every database, whatever its locale and extensions. */
function tsvectorOf(description: Description, lineage: Lineage): string {
  const positions = new Map<string, string[]>();
  let position = 0;
  let bytes = 0;

  function add(text: string | undefined, weight: string, quote: (word: string) => string): void {
    if (!text) return;
    for (const word of wordsOf(text)) {
      if (bytes > MOST_BYTES) return;
      const quoted = quote(word);
      const known = positions.get(quoted) ?? [];
      position = Math.min(position + 1, LAST_POSITION);
      if (known.length === POSITIONS_PER_WORD) continue;
      bytes += known.length === 0 ? Buffer.byteLength(quoted) + 8 : 2;
      positions.set(quoted, [...known, `${position}${weight}`]);
    }
  }

  for (const [weight, texts] of weightedTexts(description)) {
    for (const text of texts) add(text, weight, lexeme);
  }
  for (let above = lineage.parent; above; above = above.parent)
    add(above.title, 'D', contextLexeme);
  return [...positions].map(([word, at]) => `${word}:${at.join(',')}`).join(' ');
}
