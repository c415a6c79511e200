import { type Db, joinSql, rows, type Sql, sql } from '../../platform/sql.js';
import { has } from '../search/condition.js';
import { everyOf, lexeme, SIGNS } from '../search/lexemes.js';
import { inSearch } from '../search/match.js';
import { searchWords } from '../search/words.js';
import { type Editor, withinReach } from './editor.js';
import { LATELY_REVISED, unpublishedWith } from './find.js';

/* There is no table of terms to keep in step: they are read from the units that the indexes find. */

export const VOCABULARIES = ['subjects', 'places', 'genres', 'names'] as const;
export type Vocabulary = (typeof VOCABULARIES)[number];

/** Where each is in a description, in the search index, and in `unpublished_words`. */
const SOURCES: Record<Vocabulary, { paths: string[]; sign: string; hiddenSign: string }> = {
  subjects: { paths: ['$.subjects[*]'], sign: SIGNS.subject, hiddenSign: 's' },
  places: { paths: ['$.places[*]'], sign: SIGNS.place, hiddenSign: 'p' },
  genres: { paths: ['$.genres[*]'], sign: SIGNS.genre, hiddenSign: 'g' },
  names: {
    paths: ['$.names[*].name', '$.creators[*].name'],
    sign: SIGNS.person,
    hiddenSign: 'n',
  },
};

const MOST_READ = 500;
const MOST_WORDS = 8;
const MOST_SUGGESTED = 10;
const MOST_AT_HAND = 100;

/** The terms of some units, the most used first. */
async function termsOf(db: Db, vocabulary: Vocabulary, ids: Sql): Promise<string[]> {
  const lists = SOURCES[vocabulary].paths.map(
    (path) => sql`jsonb_path_query_array(description, ${path}::jsonpath)`,
  );
  const found = await rows<{ term: string }>(
    db,
    sql`select term
        from units, unnest(array[${joinSql(lists, ', ')}]) as list,
             jsonb_array_elements_text(list) as term
        where id = any(array(${ids}))
        group by term order by count(*) desc, term`,
  );
  return found.map(({ term }) => term);
}

/** Terms in use, in public or in the editor's drafts, in which each word typed begins a word. */
export async function suggestTerms(
  db: Db,
  editor: Editor,
  vocabulary: Vocabulary,
  typed: string,
): Promise<string[]> {
  const words = searchWords(typed).slice(0, MOST_WORDS);
  // A single letter begins too many words for an index to help.
  const telling = words.filter((word) => /..|[^a-z0-9]/.test(word));
  if (telling.length === 0) return [];

  const { sign, hiddenSign } = SOURCES[vocabulary];
  const prefixes = everyOf(telling.map((word) => `${lexeme(sign, word)}:*`));
  const ids = sql`
    (select unit_id from search_entries where ${has(prefixes)} limit ${MOST_READ})
    union all
    (select id ${unpublishedWith(editor, hiddenSign, typed)} limit ${MOST_READ})`;
  const terms = await inSearch(db, (snapshot) => termsOf(snapshot, vocabulary, ids));

  const matches = terms
    .map((term) => ({ term, folded: ` ${searchWords(term).join(' ')}` }))
    .filter(({ folded }) => words.every((word) => folded.includes(` ${word}`)));
  const opening = matches.filter(({ folded }) => folded.startsWith(` ${words.join(' ')}`));
  return [...new Set([...opening, ...matches])].slice(0, MOST_SUGGESTED).map(({ term }) => term);
}

/** What to offer before anything is typed: the terms of a parent, its last children and recent work. */
export async function termsAtHand(
  db: Db,
  editor: Editor,
  vocabulary: Vocabulary,
  parentId: string | null,
): Promise<string[]> {
  const ids = sql`
    select id from units where ${withinReach(editor)} and id = any(array(
      select ${parentId}::text collate "C"
      union all
      (select id from units where parent_id = ${parentId} order by position desc limit 50)
      union all
      select id from (${LATELY_REVISED}) as late
    ))`;
  return (await termsOf(db, vocabulary, ids)).slice(0, MOST_AT_HAND);
}

/** The archives for which the editor is likely to describe: not those known from harvests alone. */
export async function listOwnArchiveNames(db: Db, { archiveIds }: Editor): Promise<string[]> {
  const isOwn = archiveIds
    ? sql`id = any(${archiveIds})`
    : sql`profile is not null or id in (
            select archive_id from units where parent_id is null and source_id is null limit 5000
          )`;
  const found = await rows<{ name: string }>(
    db,
    sql`select name from archives where ${isOwn} order by name limit ${MOST_AT_HAND}`,
  );
  return found.map(({ name }) => name);
}
