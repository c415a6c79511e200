import { MOST_WORDS } from '../../catalog/search/query.js';
import type { SearchField, SearchTarget } from '../rules/rule.js';
import { meaningOf, type Term } from './terms.js';

/** A word, or a phrase in its quotes. */
export interface Word {
  text: string;
  field: SearchField;
}

/** A search in no system's syntax. */
export interface Query {
  /** A hit has one word of each list. */
  required: Word[][];
  excluded: Word[];
  from?: number;
  to?: number;
}

const LONGEST_TEXT = 1000;
const TOKEN = /"[^"]*"?|[^\s"]+/g;
const LUCENE_TOKEN = /[-+!()]|[\w.]{1,60}:(?=\S)|"[^"]*"?|[^\s"()]+/g;

/** Joins the rows of a form from the first to the last. */
export function queryOf(terms: Term[], target: SearchTarget): Query {
  const query: Query = { required: [], excluded: [] };
  for (const term of terms) {
    if (takeYears(term, query)) continue;
    const { required, excluded } = parseTerm(term, target);
    if (term.operator === 'not') {
      query.excluded.push(...opposite(required));
      continue;
    }
    query.excluded.push(...excluded);
    query.required =
      term.operator === 'or' ? either(query.required, required) : [...query.required, ...required];
  }
  return query;
}

const isOfYears = (field: SearchField): boolean => ['date', 'from', 'to'].includes(field);

function takeYears({ text, field, operator }: Term, query: Query): boolean {
  if (!isOfYears(field)) return false;
  // No search can leave years out, and to ask for them would be the opposite.
  if (operator === 'not') return true;
  const years = text.match(/(?<!\d)\d{3,4}(?=(?:\d{4})?(?!\d))/g)?.map(Number);
  if (!years) return field !== 'date';
  if (field !== 'to') query.from = Math.min(...years);
  if (field !== 'from') query.to = Math.max(...years);
  return true;
}

function phraseOf(text: string): string {
  return `"${text.replace(/["“”„«»\s]+/g, ' ').trim()}"`;
}

function parseTerm({ text: whole, field: given, isPhrase }: Term, target: SearchTarget): Query {
  const text = whole.slice(0, LONGEST_TEXT);
  const query: Query = { required: [], excluded: [] };
  const isLucene = target.syntax === 'lucene' && !isPhrase;
  const tokens = isPhrase ? [phraseOf(text)] : (text.match(isLucene ? LUCENE_TOKEN : TOKEN) ?? []);

  // What the next word is searched in and joined by. A bracket holds them for all its words.
  const outside = { field: given, isExcluded: false };
  let [standing, next, isAlternative] = [outside, outside, false];
  for (const token of tokens) {
    const sign = isLucene ? token : '';
    if (['OR', '||'].includes(sign)) isAlternative = true;
    else if (['NOT', '-', '!'].includes(sign)) next = { ...next, isExcluded: true };
    else if (sign === '(') standing = next;
    else if (sign === ')') standing = next = outside;
    else if (/^[\w.]+:$/.test(sign)) {
      const name = sign.slice(0, -1).split('.').at(-1) ?? '';
      next = { ...next, field: meaningOf(name, target.fieldNames) ?? 'any' };
    } else if (sign !== 'AND' && !/^[~^]/.test(sign) && /[\p{L}\p{N}]/u.test(token)) {
      const word = { text: tidyWord(token), field: isOfYears(next.field) ? 'any' : next.field };
      const last = isAlternative ? query.required.at(-1) : undefined;
      if (next.isExcluded) query.excluded.push(word);
      else if (last) last.push(word);
      else query.required.push([word]);
      [next, isAlternative] = [standing, false];
    }
  }
  return query;
}

/** Takes off what the new system would read as an operator, and Lucene's fuzziness and weight. */
function tidyWord(token: string): string {
  if (token.startsWith('"')) return phraseOf(token);
  if (/^(AND|OR|NOT)$/.test(token)) return token.toLowerCase();
  return token.replace(/^[-+!]+|[~^][\d.]*$/g, '');
}

/** "Not both of two words" cannot be said. To leave out their phrase loses no hit. */
function opposite(required: Word[][]): Word[] {
  const words = required.flat();
  const [first] = words;
  if (required.length < 2 || !first) return words;
  return [{ field: first.field, text: phraseOf(words.map(({ text }) => text).join(' ')) }];
}

/** (a b) or (c) is (a or c) (b or c). Where that grows too long, any of the words will do. */
function either(left: Word[][], right: Word[][]): Word[][] {
  if (left.length === 0 || right.length === 0) return [...left, ...right];
  const size = left.flat().length * right.length + right.flat().length * left.length;
  if (size > MOST_WORDS) return [[...new Set([...left.flat(), ...right.flat()])]];
  return left.flatMap((one) => right.map((other) => [...one, ...other]));
}
