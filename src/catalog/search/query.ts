import { isUnspaced, searchWords } from './words.js';

/** One word, or several that must stand together. */
export interface Term {
  words: string[];
  /** In quotes: no other singular or plural will do. */
  isQuoted: boolean;
  /** Its last word may go on. */
  isPrefix: boolean;
  /** What it says, if it is a year or a range of years. */
  years?: { from: number; to: number };
}

export interface Query {
  /** A unit needs one term of each list. */
  required: Term[][];
  excluded: Term[];
  /** Some of its words or stars were past the limits, and do not count. */
  isCut: boolean;
}

/** More would only slow the search: so many words name one unit already. */
export const MOST_WORDS = 40;

/** The index reads every entry of every word that a prefix starts, so short ones count for more. */
export const MOST_PREFIXES = 8;

function prefixCost(start: string): number {
  if (start.length > 2 || isUnspaced(start)) return 1;
  return start.length === 2 ? 2 : 4;
}

const TOKEN = /(-?)(?:["“”„«]([^"“”»]*)["“”»]?(\*?)|([^\s,;"“”„«»]+))/gu;

/** Reads words, "phrases", -exclusions, OR and prefix*. Any text is a query. */
export function parseQuery(text: string): Query {
  const query: Query = { required: [], excluded: [], isCut: false };
  let room = MOST_WORDS;
  let prefixRoom = MOST_PREFIXES;
  let last: Term[] | undefined;
  let isAlternative = false;

  const tokens = [...text.normalize('NFC').matchAll(TOKEN)];
  for (const [token, minus, quoted, star, bare = ''] of tokens) {
    if (tokens.length > 1 && (token === 'OR' || token === 'AND')) {
      isAlternative = token === 'OR';
      continue;
    }
    const typed = searchWords(quoted ?? bare);
    if (typed.length > room) query.isCut = true;
    const words = typed.slice(0, room);
    const ending = words.at(-1);
    if (ending === undefined) continue;
    room -= words.length;

    const hasStar = star === '*' || /\*\)*$/.test(bare);
    const isPrefix = hasStar && prefixCost(ending) <= prefixRoom;
    if (isPrefix) prefixRoom -= prefixCost(ending);
    else if (hasStar) query.isCut = true;
    const term = { words, isQuoted: quoted !== undefined, isPrefix, years: yearsIn(bare) };

    if (minus) query.excluded.push(term);
    else if (isAlternative && last) last.push(term);
    else query.required.push((last = [term]));
    isAlternative = false;
  }
  return query;
}

function yearsIn(text: string): Term['years'] {
  if (/^(1\d|20)\d\d$/.test(text)) return { from: Number(text), to: Number(text) };
  const [, from, to] = (/^([1-9]\d{2,3})[-–]([1-9]\d{2,3})$/.exec(text) ?? []).map(Number);
  return from && to && from <= to && to < 2100 ? { from, to } : undefined;
}
