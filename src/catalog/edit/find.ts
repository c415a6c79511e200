import { type Db, type Sql, sql } from '../../platform/sql.js';
import { isId, listIds } from '../ids.js';
import type { Criterion } from '../search/criteria.js';
import { inSearch } from '../search/match.js';
import { searchIds } from '../search/search.js';
import { type Editor, withinReach } from './editor.js';
import { type Entry, loadEntries } from './entries.js';

export const MOST_FOUND = 50;
/** Public matches are ranked with the harvested ones, which are then left out. */
const MOST_RANKED = 500;
const MOST_WORDS = 8;

/** The units that are not public and have, after `sign`, a word that begins with each one typed. */
export function unpublishedWith(editor: Editor, sign: string, typed: string): Sql {
  return sql`
    from units
    where not is_public and source_id is null and ${withinReach(editor)}
      and unpublished_words(description) @@ (
        select string_agg(quote_literal(word) || ':*', ' & ')::tsquery
        from unnest((signed_words(${sign}, ${typed}))[1:${MOST_WORDS}]) as word
      )`;
}

/** The editor's own units, by id, title or code, and the public ones by any of their words too. */
export async function findEntries(db: Db, editor: Editor, typed: string): Promise<Entry[]> {
  const hidden = await inSearch(db, (snapshot) =>
    listIds(
      snapshot,
      sql`select id from (
            select id, description ->> 'title' as title ${unpublishedWith(editor, 't', typed)}
            limit ${MOST_RANKED}
          ) as matches
          order by length(title), title, id limit ${MOST_FOUND}`,
    ),
  );
  const shown = await searchIds(db, {
    criteria: criteriaFor(editor, typed),
    sort: 'relevance',
    offset: 0,
    limit: MOST_RANKED,
  });
  const ids = [...[typed].filter(isId), ...hidden, ...shown];
  const own = await listIds(
    db,
    sql`select id from units where id = any(${ids}) and source_id is null and ${withinReach(editor)}
        order by array_position(${ids}::text[], id) limit ${2 * MOST_FOUND}`,
  );
  return loadEntries(db, editor, own);
}

function criteriaFor({ archiveIds }: Editor, typed: string): Criterion[] {
  const words: Criterion = { kind: 'words', value: typed };
  const [only, another] = archiveIds ?? [];
  return only && !another ? [words, { kind: 'facet', name: 'archive', value: only }] : [words];
}

/** The ids of the units with the latest revisions, the newest first. */
export const LATELY_REVISED = sql`
  select unit_id as id, max(id) as revision
  from (select id, unit_id from revisions where author is not null order by id desc limit 200) as late
  group by unit_id`;

export async function listLatelyChanged(db: Db, editor: Editor, limit: number): Promise<Entry[]> {
  const ids = await listIds(
    db,
    sql`select id from (${LATELY_REVISED}) as late join units using (id)
        where ${withinReach(editor)} order by revision desc limit ${limit}`,
  );
  return loadEntries(db, editor, ids);
}
