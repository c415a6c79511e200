import { languageCode } from '../../description/languages.js';
import { standardLevel } from '../../description/levels.js';
import { allOf, joinSql, type Sql, sql } from '../../platform/sql.js';
import { arrivedIn } from './arrivals.js';
import type { Criterion, Facet } from './criteria.js';
import { anyOf, everyOf, tag } from './lexemes.js';
import { parseQuery, type Query, type Term } from './query.js';
import { CONTEXT, FIELD_ZONES, OWN, termsIn, type Zone } from './terms.js';
import { isMinor } from './words.js';
import { nearYears, type Years } from './years.js';

/** A tsquery that the index answers, or SQL that is checked on the rows that it gives. */
export type Condition = string | Sql;

export function has(tsquery: string): Sql {
  return sql`words @@ ${tsquery}::tsquery`;
}

/** The tsqueries become one, so that the index can skip along the rarest. */
export function whereAll(conditions: Condition[]): Sql {
  const indexed = conditions.filter((condition) => typeof condition === 'string');
  const checked = conditions.filter((condition) => typeof condition !== 'string');
  if (indexed.length === 0) return allOf(...checked);
  // For exclusions alone the whole index would be read. "is true" keeps the planner off it.
  const isNegative = indexed.every((tsquery) => tsquery.startsWith('!'));
  const words = has(everyOf(indexed));
  return allOf(isNegative ? sql`(${words}) is true` : words, ...checked);
}

export function conditionsOf(criterion: Criterion): Condition[] {
  switch (criterion.kind) {
    case 'words':
      return anywhere(parseQuery(criterion.value));
    case 'field':
      return inZone(parseQuery(criterion.value), FIELD_ZONES[criterion.name]);
    case 'facet':
      return [facetTags(criterion.name, criterion.value)];
    case 'within':
      return [tag('within', criterion.value)];
    case 'years':
      return [nearYears(criterion), overlaps(criterion)];
    case 'arrivals':
      return [arrivedIn(criterion)];
  }
}

/** A level or a language may be asked for by any of its usual names or codes. */
function facetTags(name: Facet, value: string): string {
  const standard =
    name === 'level' ? standardLevel(value) : name === 'language' && languageCode(value);
  return anyOf([...new Set([value, standard || value])].map((known) => tag(name, known)));
}

function overlaps({ from, to }: Years): Sql {
  return allOf(
    from !== undefined && sql`year_to >= ${from}`,
    to !== undefined && sql`year_from <= ${to}`,
  );
}

function inZone({ required, excluded }: Query, zone: Zone): Condition[] {
  if (required.length + excluded.length === 0) return [sql`false`];
  return [...required.map((terms) => termsIn(terms, [zone])), ...without(excluded, [zone])];
}

function anywhere({ required, excluded }: Query): Condition[] {
  if (required.length + excluded.length === 0) return [sql`false`];
  const exclusions = without(excluded, OWN);
  if (required.length <= 1) {
    return [...required.flatMap((terms) => textOrDate(terms, OWN)), ...exclusions];
  }

  // Some word must be the unit's own, or a fonds's name would find all that is in it.
  const terms = required.flat();
  const telling = terms.filter(({ words }) => !words.every(isMinor));
  return [
    ...required.flatMap((alternatives) => textOrDate(alternatives, [...OWN, CONTEXT])),
    ...textOrDate(telling.length > 0 ? telling : terms, OWN),
    ...exclusions,
  ];
}

/** A year is found where it is written, and in any dates that span it. */
function textOrDate(terms: Term[], zones: Zone[]): Condition[] {
  const written = termsIn(terms, zones);
  const spans = terms.flatMap(({ years }) => years ?? []);
  if (spans.length === 0) return [written];
  return [
    anyOf([written, ...spans.map(nearYears)]),
    sql`(${joinSql([has(written), ...spans.map(overlaps)], ' or ')})`,
  ];
}

function without(excluded: Term[], zones: Zone[]): Condition[] {
  return excluded.length > 0 ? [`!${termsIn(excluded, zones)}`] : [];
}
