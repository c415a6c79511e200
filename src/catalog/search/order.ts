import { joinSql, type Sql, sql } from '../../platform/sql.js';
import { has } from './condition.js';
import type { Criterion, Sort } from './criteria.js';
import { everyOf, SIGNS, WEIGHTS } from './lexemes.js';
import type { Match } from './match.js';
import { orderKey } from './order-key.js';
import { parseQuery, type Term } from './query.js';
import { CONTEXT, FIELD_ZONES, TEXT, termsIn, TITLE, type Zone } from './terms.js';
import { isMinor } from './words.js';

const SORT_KEYS: Record<Exclude<Sort, 'relevance'>, Sql> = {
  date: sql`year_from, year_to`,
  dateDescending: sql`year_to desc nulls last, year_from desc`,
  title: sql`title_order`,
  code: sql`code_order`,
  added: sql`added_at desc`,
};

/** What follows `order by`. */
export function orderOf(match: Match, sort: Sort): Sql {
  const keys = sort === 'relevance' ? relevance(match) : [SORT_KEYS[sort]];
  return joinSql([...keys, sql`depth`, sql`unit_id`], ', ');
}

/** The terms that may be in a title: one of each list. */
export function rankedTerms(criteria: Criterion[]): Term[][] {
  return criteria.flatMap((criterion) =>
    criterion.kind === 'words' || (criterion.kind === 'field' && criterion.name === 'title')
      ? parseQuery(criterion.value).required
      : [],
  );
}

/** What a term earns outside the title, by the best place where it is found. */
const POINTS: [Zone, number][] = [
  [{ sign: SIGNS.text, weight: WEIGHTS.code + WEIGHTS.accessPoint }, 5],
  [FIELD_ZONES.scope, 3],
  [TEXT, 2],
  [CONTEXT, 1],
];

function relevance({ criteria, byCode }: Match): Sql[] {
  const codeFirst = byCode.length > 0 ? [sql`array_position(${byCode}::text[], unit_id)`] : [];
  const required = rankedTerms(criteria);
  if (required.length === 0) return [...codeFirst, sql`depth`, sql`title_order`];

  const telling = required.filter(isTelling);
  const score = sumOf([
    ...(telling.length > 0 ? telling : required).map(termScore),
    ...(required.length > 1 ? [...phraseScores(required), namingScore(required)] : []),
    ...openingScores(required),
    sql`1::real / (depth + 1)`,
  ]);
  return [...codeFirst, sql`${score} desc`];
}

/** A long title has most articles and prepositions by chance, so they count only in a phrase. */
function isTelling(terms: Term[]): boolean {
  return terms.some(({ words }) => !words.every(isMinor));
}

function sumOf(scores: Sql[]): Sql {
  return scores.reduce((sum, score) => sql`${sum} + ${score}`);
}

/** Words that spell out a unit's title and say where it is name it better than a long title does. */
function namingScore(required: Term[][]): Sql {
  const placed = everyOf(required.map((terms) => termsIn(terms, [TITLE, CONTEXT])));
  const inTitle = sumOf(required.map((terms) => sql`(${has(termsIn(terms, [TITLE]))})::integer`));
  return sql`case when ${has(placed)}
             then 8 * least(1, (${inTitle})::real / greatest(title_length, 1)) else 0 end`;
}

/** A term counts for more in a short title, and in the very form that was typed. */
function termScore(terms: Term[]): Sql {
  const asTyped = terms.map((term) => ({ ...term, isQuoted: true }));
  const elsewhere = POINTS.map(
    ([zone, points]) => sql`when ${has(termsIn(terms, [zone]))} then ${points}::real`,
  );
  return sql`case
    when ${has(termsIn(terms, [TITLE]))}
    then 9 + 4::real / greatest(title_length, 1) + (${has(termsIn(asTyped, [TITLE]))})::integer
    ${elsewhere.reduce((all, one) => sql`${all} ${one}`)}
    else 0 end`;
}

/** A point for each two words that follow one another in the title as they do in the query. */
function phraseScores(required: Term[][]): Sql[] {
  return required.slice(1).map((terms, index) => {
    const pair = [required[index] ?? terms, terms].map((side) => termsIn(side, [TITLE]));
    return sql`(${has(pair.join(' <-> '))})::integer`;
  });
}

const LONGEST_OPENING = 6;

/** People type a title from its start: points for each further term that keeps to it. */
function openingScores(required: Term[][]): Sql[] {
  return required.slice(0, LONGEST_OPENING).flatMap((terms, index) => {
    if (index === 0 || !isTelling(terms)) return [];
    const typed = required.slice(0, index + 1).flatMap(([term]) => term?.words ?? []);
    const opening = `${orderKey(typed.join(' ')) ?? ''} `;
    return [sql`3 * starts_with(concat(title_order, ' '), ${opening})::integer`];
  });
}
