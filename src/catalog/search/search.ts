import { wordsOf } from '../../description/text.js';
import { allOf, type Db, inSnapshot, oneRow, rows, type Sql, sql } from '../../platform/sql.js';
import { findPlacedUnits, type PlacedUnit } from '../browse.js';
import { codeKey, contextLexeme, lexeme } from './lexemes.js';

export interface SearchRequest {
  query: string;
  /** Years. A unit matches if its dates overlap them. */
  from?: number;
  to?: number;
  archive?: string;
  level?: string;
  offset: number;
  limit: number;
}

export interface FacetValue {
  value: string;
  label?: string;
  count: number;
}

export interface SearchResult {
  total: number;
  results: PlacedUnit[];
  facets: { archive: FacetValue[]; level: FacetValue[] };
}

const FACET_VALUES = 20;

/** Searches the public catalogue. Each word must be in the unit or an ancestor's title. */
export function search(db: Db, request: SearchRequest): Promise<SearchResult> {
  const words = [...new Set(wordsOf(request.query))];
  const matches = sql`from search_entries where ${conditions(request, words)}`;

  return inSnapshot(db, async (snapshot) => {
    const { total } = await oneRow<{ total: number }>(
      snapshot,
      sql`select count(*)::integer as total ${matches}`,
    );
    const page = await rows<{ id: string }>(
      snapshot,
      sql`select unit_id as id ${matches}
          order by ${ranking(request.query, words)} depth, unit_id
          limit ${request.limit} offset ${request.offset}`,
    );
    return {
      total,
      results: await findPlacedUnits(
        snapshot,
        page.map(({ id }) => id),
      ),
      facets: {
        archive: await rows<FacetValue>(
          snapshot,
          sql`select value, name as label, count
              from (${facet(sql`archive_id`, matches)}) as counted join archives on id = value
              order by count desc, value`,
        ),
        level: await rows<FacetValue>(snapshot, facet(sql`level`, matches)),
      },
    };
  });
}

function conditions({ query, from, to, archive, level }: SearchRequest, words: string[]): Sql {
  // At least one word must be the unit's own, or a fonds's name would find all that is in it.
  const everyWord = words.map((word) => `(${lexeme(word)} | ${contextLexeme(word)})`);
  const tsquery = [...everyWord, `(${words.map(lexeme).join(' | ')})`].join(' & ');
  return allOf(
    words.length > 0 && sql`words @@ ${tsquery}::tsquery`,
    words.length === 0 && query.trim() !== '' && sql`false`,
    from !== undefined && sql`year_to >= ${from}`,
    to !== undefined && sql`year_from <= ${to}`,
    archive !== undefined && sql`archive_id = ${archive}`,
    level !== undefined && sql`level = ${level}`,
  );
}

function ranking(query: string, words: string[]): Sql {
  if (words.length === 0) return sql``;
  const anyWord = [...words.map(lexeme), ...words.map(contextLexeme)].join(' | ');
  return sql`code is not distinct from ${codeKey(query)} desc,
             ts_rank('{0.1, 0.15, 0.4, 1}', words, ${anyWord}::tsquery) desc,`;
}

function facet(column: Sql, matches: Sql): Sql {
  return sql`select ${column} as value, count(*)::integer as count
             ${matches} and ${column} is not null
             group by value order by count desc, value limit ${FACET_VALUES}`;
}
