import { type Db, rows, type Sql, sql } from '../../platform/sql.js';
import { whereAll } from './condition.js';
import type { MeasuredMatch } from './count.js';
import type { Grouping, Slice, Sort } from './criteria.js';
import { anyOf, everyOf, tag } from './lexemes.js';
import { fromMatches, type Match } from './match.js';
import { orderOf, rankedTerms } from './order.js';
import { CONTEXT, termsIn, TITLE } from './terms.js';

async function idsOf(db: Db, rest: Sql): Promise<string[]> {
  const found = await rows<{ id: string }>(db, sql`select unit_id as id ${rest}`);
  return found.map(({ id }) => id);
}

/**
 * The ids of a slice of the matches. A broad search ranks only its likeliest matches, and the
 * others follow them unranked, so that paging still reaches each one once.
 */
export async function findHits(
  db: Db,
  match: MeasuredMatch,
  { sort, offset, limit }: Slice & { sort: Sort },
): Promise<string[]> {
  // "offset 0" keeps the planner from walking an index in the order asked for.
  const matches = sql`from (select * ${fromMatches(match)} offset 0) as matches`;
  const order = orderOf(match, sort);
  if (match.rate === 1 || sort !== 'relevance') {
    return idsOf(db, sql`${matches} order by ${order} limit ${limit} offset ${offset}`);
  }

  const candidates = await findCandidates(db, match, match.ranked);
  const ranked = await idsOf(
    db,
    sql`from search_entries where unit_id = any(${candidates})
        order by ${order} limit ${limit} offset ${offset}`,
  );
  if (ranked.length === limit) return ranked;
  const rest = await idsOf(
    db,
    sql`${matches} where unit_id <> all(${candidates}) order by unit_id
        limit ${limit - ranked.length} offset ${Math.max(0, offset - candidates.length)}`,
  );
  return [...ranked, ...rest];
}

async function findCandidates(db: Db, match: Match, wanted: number): Promise<string[]> {
  const candidates = new Set(match.byCode);
  for (const tier of tiersOf(match)) {
    const where = whereAll([...match.conditions, ...tier]);
    for (const id of await idsOf(db, sql`from search_entries where ${where} limit ${wanted}`)) {
      candidates.add(id);
    }
    if (candidates.size >= wanted) break;
  }
  return [...candidates];
}

/** Ever wider kinds of match, so that the bound falls on the least likely. */
function tiersOf({ criteria }: Match): string[][] {
  const required = rankedTerms(criteria);
  if (required.length === 0) return [[tag('top')], []];

  const inTitle = required.map((terms) => termsIn(terms, [TITLE]));
  const length = required.reduce((sum, [term]) => sum + (term?.words.length ?? 0), 0);
  const wholeTitle = [...inTitle, anyOf([tag('length', length), tag('top')])];
  if (required.length === 1) return [wholeTitle, inTitle, [tag('top')], []];

  const inContext = everyOf(required.map((terms) => termsIn(terms, [TITLE, CONTEXT])));
  return [wholeTitle, inTitle, [inContext, anyOf(inTitle)], [anyOf(inTitle)], []];
}

export interface HitGroup {
  /** A top-level unit's id, or an archive's. Null for the units that name no archive. */
  key: string | null;
  count: number;
  ids: string[];
  /** How many groups there are in all. */
  groups: number;
}

const SHOWN_IN_GROUP = 3;

/** A slice of the groups, in the order of their first hits. */
export function findHitGroups(
  db: Db,
  match: Match,
  { sort, group, offset, limit }: Slice & { sort: Sort; group: Grouping },
): Promise<HitGroup[]> {
  return rows<HitGroup>(
    db,
    sql`select key, count(*)::integer as count, count(*) over ()::integer as groups,
               (array_agg(unit_id order by place))[1:${SHOWN_IN_GROUP}] as ids
        from (
          select unit_id, ${group === 'fonds' ? sql`root_id` : sql`archive_id`} as key,
                 row_number() over (order by ${orderOf(match, sort)}) as place
          ${fromMatches(match)}
        ) as hits
        group by key order by min(place) limit ${limit} offset ${offset}`,
  );
}
