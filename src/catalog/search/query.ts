import { searchWords } from './words.js';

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
}

/** More would only slow the search: so many words name one unit already. */
const MOST_WORDS = 40;

const TOKEN = /(-?)(?:["“”„«]([^"“”»]*)["“”»]?(\*?)|([^\s,;"“”„«»]+))/gu;

/** Reads words, "phrases", -exclusions, OR and prefix*. Any text is a query. */
export function parseQuery(text: string): Query {
  const query: Query = { required: [], excluded: [] };
  let room = MOST_WORDS;
  let last: Term[] | undefined;
  let isAlternative = false;

  const tokens = [...text.normalize('NFC').matchAll(TOKEN)];
  for (const [token, minus, quoted, star, bare = ''] of tokens) {
    if (tokens.length > 1 && (token === 'OR' || token === 'AND')) {
      isAlternative = token === 'OR';
      continue;
    }
    const words = searchWords(quoted ?? bare).slice(0, room);
    if (words.length === 0) continue;
    room -= words.length;
    const isPrefix = star === '*' || /\*\)*$/.test(bare);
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
