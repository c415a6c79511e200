import type { Description } from '../../description/description.js';
import { fold } from '../../description/text.js';
import { type Db, rows, sql } from '../../platform/sql.js';
import { type Condition, has, whereAll } from './condition.js';
import { anyOf, lexeme, tag } from './lexemes.js';

/*
 * A local code is the unit's own. A full code (ISAD(G) 3.1.1) starts with the codes of the country
 * and the repository, or with the fonds's, and may go on through those of the levels in between.
 */

type Coded = Pick<Description, 'countryCode' | 'repositoryCode' | 'referenceCode'>;

const MOST_PARTS = 30;
const MOST_CANDIDATES = 2000;
const MOST_FOUND = 100;

/** A code's runs of letters and of digits, whatever stands between them. */
function partsOf(code: string | undefined): string[] {
  return fold(code ?? '').match(/\p{N}+|[\p{L}\p{M}]+/gu) ?? [];
}

const codeTag = (parts: string[]): string => lexeme('=', parts.join(' '));
const openingTag = (parts: string[]): string => lexeme('<', parts.join(' '));

/** The ways to write a unit's country and repository. The repository's code may hold both. */
function authoritiesOf({ countryCode, repositoryCode }: Coded): string[][] {
  const [country, repository] = [partsOf(countryCode), partsOf(repositoryCode)];
  return [[...country, ...repository], repository, country].filter((parts) => parts.length > 0);
}

/** A unit's local code and, if it heads a tree, what its descendants' full codes start with. */
export function codeTagsOf(description: Coded, depth: number): string[] {
  const own = partsOf(description.referenceCode);
  const authorities = authoritiesOf(description);
  const codes = own.length > 0 ? [own, ...authorities.map((parts) => [...parts, ...own])] : [];
  const openings = depth === 0 ? [...authorities, ...codes] : [];
  return [...codes.map(codeTag), ...openings.map(openingTag)];
}

/** The units that have this local or full code and meet the conditions, the likeliest first. */
export async function findByCode(db: Db, code: string, conditions: Condition[]): Promise<string[]> {
  const parts = partsOf(code);
  if (parts.length === 0 || parts.length > MOST_PARTS || code.startsWith('-')) return [];
  const local = await rows<{ id: string }>(
    db,
    sql`select id
        from (
          select unit_id from search_entries
          where ${whereAll([codeTag(parts), ...conditions])} limit ${MOST_CANDIDATES}
        ) as candidates
        join units on id = unit_id
        order by (description ->> 'referenceCode' = ${code}) desc, depth, id
        limit ${MOST_FOUND}`,
  );
  const full = await findByFullCode(db, parts, conditions);
  return [...new Set([...local.map(({ id }) => id), ...full])];
}

async function findByFullCode(db: Db, parts: string[], conditions: Condition[]): Promise<string[]> {
  const cuts = parts.map((_, index) => index).slice(1);
  if (cuts.length === 0) return [];
  const openings = anyOf(cuts.map((cut) => openingTag(parts.slice(0, cut))));
  const tops = await rows<{ id: string }>(
    db,
    sql`select unit_id as id from search_entries where ${has(openings)}
        order by length(code_order) desc limit ${MOST_CANDIDATES}`,
  );
  if (tops.length === 0) return [];

  const endings = anyOf(cuts.map((cut) => codeTag(parts.slice(cut))));
  const inTops =
    tops.length > MOST_FOUND
      ? sql`root_id = any(${tops.map(({ id }) => id)})`
      : anyOf(tops.map(({ id }) => tag('within', id)));
  const lines = await loadLines(db, [endings, inTops, ...conditions]);
  return lines
    .filter(({ line }) => fullCodesOf(line).includes(parts.join(' ')))
    .map(({ id }) => id)
    .slice(0, MOST_FOUND);
}

/** Each matching unit with the codes from the top of its tree down to itself. */
function loadLines(db: Db, conditions: Condition[]): Promise<{ id: string; line: Coded[] }[]> {
  return rows(
    db,
    sql`with recursive chain as (
          (select unit_id as id, unit_id as link from search_entries where ${whereAll(conditions)}
           order by length(code_order) desc limit ${MOST_CANDIDATES})
          union all
          select chain.id, parent_id from chain join units on units.id = link
        )
        select chain.id, json_agg(json_strip_nulls(json_build_object(
                 'countryCode', description -> 'countryCode',
                 'repositoryCode', description -> 'repositoryCode',
                 'referenceCode', description -> 'referenceCode'
               )) order by depth) as line
        from chain join units on units.id = link
        group by chain.id order by count(*), chain.id`,
  );
}

function fullCodesOf(line: Coded[]): string[] {
  const codes = line.map(({ referenceCode }) => partsOf(referenceCode));
  const [top = [], own = []] = [codes[0], codes.at(-1)];
  const paths = [own, [...top, ...own], codes.flat()];
  return [[], ...line.flatMap(authoritiesOf)].flatMap((authority) =>
    paths.map((path) => [...authority, ...path].join(' ')),
  );
}
