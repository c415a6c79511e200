import { comparable } from '../../description/text.js';
import type { Field } from '../link.js';
import { fill, lower, matchPattern, parsePattern } from '../pattern.js';
import { listOf, type Operator, type SearchField, type SearchTarget } from '../rules/rule.js';

/** One row of an old search form. */
export interface Term {
  text: string;
  field: SearchField;
  isPhrase: boolean;
  /** How it joins the rows before it. */
  operator: Operator;
}

const MOST_TERMS = 20;
const OPERATORS: Record<string, Operator> = { and: 'and', or: 'or', not: 'not' };

/** What a table has for an old system's word, whatever its case and accents. */
export function meaningOf<T>(word: string, table: Record<string, T> = {}): T | undefined {
  const wanted = comparable(word);
  return Object.entries(table).find(([name]) => comparable(name) === wanted)?.[1];
}

/** The parts of a term share a number in their names or, if they are repeated, a position. */
export function readTerms(fields: Field[], target: SearchTarget): Term[] {
  const valuesOf = (wanted: string): string[] =>
    fields.flatMap(([name, value]) => (name === wanted ? value : []));
  const names = [...new Set(fields.map(([name]) => name))];

  const rows = target.terms.flatMap((parts) => {
    const pattern = parsePattern(parts.text.replace('{n}', '{n#}'));
    const numbered = names.flatMap((name) => {
      const captures = matchPattern(pattern, name);
      return captures ? { name, number: captures.get('n') } : [];
    });
    return numbered
      .sort((one, other) => Number(one.number) - Number(other.number))
      .flatMap(({ name, number }) =>
        valuesOf(name).map((text, position) => ({ parts, number, position, text })),
      );
  });

  return rows
    .filter(({ text }) => text !== '')
    .slice(0, MOST_TERMS)
    .map(({ parts, number, position, text }): Term => {
      const part = (template?: string): string =>
        template ? (valuesOf(lower(fill(template, () => number)))[position] ?? '') : '';
      const kind = comparable(part(parts.kind));
      return {
        text,
        field: meaningOf(part(parts.field), target.fieldNames) ?? parts.in ?? 'any',
        isPhrase: listOf(target.phrases).some((name) => comparable(name) === kind),
        operator: meaningOf(part(parts.operator), { ...OPERATORS, ...target.operators }) ?? 'and',
      };
    });
}
