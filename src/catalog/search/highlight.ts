import type { Description } from '../../description/description.js';
import { TEXT_ELEMENTS } from '../../description/elements.js';
import type { Criterion } from './criteria.js';
import { parseQuery, type Term } from './query.js';
import { spellingsOf } from './terms.js';
import { isMinor, searchWords, UNSPACED } from './words.js';

/** A run of text as it was written. It stays text: the view marks the hits. */
export interface Segment {
  text: string;
  isHit: boolean;
}

export interface Excerpt {
  /** The key of the element or access point that it comes from. */
  key: string;
  segments: Segment[];
}

interface Hit {
  start: number;
  end: number;
  term: Term;
}

const EXCERPT_LENGTH = 240;
const LEAD_IN = 70;
/** Hits further into a text than this are not looked for. */
const LONGEST_READ = 30_000;
const WORD = new RegExp(
  `[${UNSPACED}]\\p{M}*|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}\\u00ad])+`,
  'gu',
);

/** The terms worth marking in the results of a search. */
export function termsToMark(criteria: Criterion[]): Term[] {
  const terms = criteria.flatMap((criterion) =>
    criterion.kind === 'words' || criterion.kind === 'field'
      ? parseQuery(criterion.value).required.flat()
      : [],
  );
  const telling = terms.filter(({ words }) => !words.every(isMinor));
  return telling.length > 0 ? telling : terms;
}

export function highlight(text: string, terms: Term[]): Segment[] {
  return segmentsOf(text, findHits(text, terms), 0, text.length);
}

/** The passage that shows most of the terms, or else the opening of the scope and content. */
export function excerptOf(description: Description, terms: Term[]): Excerpt | undefined {
  const inTitle = new Set(findHits(description.title ?? '', terms).map(({ term }) => term));
  let best: { key: string; text: string; hits: Hit[]; at: number; score: number } | undefined;
  for (const [key, whole] of textsOf(description)) {
    const text = whole.slice(0, LONGEST_READ).replace(/\s+/g, ' ');
    const hits = findHits(text, terms);
    // Beside the scope and content, a passage is shown only for what the title does not explain.
    const shown = key === 'scopeAndContent' ? hits : hits.filter(({ term }) => !inTitle.has(term));
    if (key === 'scopeAndContent') best = { key, text, hits, at: 0, score: 0 };
    for (const [index, { start }] of shown.entries()) {
      const near = shown
        .slice(index, index + 20)
        .filter(({ end }) => end < start + EXCERPT_LENGTH - LEAD_IN);
      const distinct = [...new Set(near.map(({ term }) => term))];
      const score = distinct.reduce((sum, term) => sum + (inTitle.has(term) ? 0.1 : 1), 0);
      if (score > (best?.score ?? 0)) best = { key, text, hits, at: start, score };
    }
  }
  return best && { key: best.key, segments: cut(best.text, best.hits, best.at) };
}

function textsOf(description: Description): [key: string, text: string][] {
  const { creators, names, subjects, places, genres, otherTitles, otherIdentifiers } = description;
  const texts = {
    scopeAndContent: description.scopeAndContent,
    otherTitles: otherTitles?.join('; '),
    creators: creators?.map(({ name }) => name).join('; '),
    names: names?.map(({ name }) => name).join('; '),
    subjects: subjects?.join('; '),
    places: places?.join('; '),
    genres: genres?.join('; '),
    otherIdentifiers: otherIdentifiers?.map(({ value }) => value).join('; '),
    ...Object.fromEntries(
      TEXT_ELEMENTS.filter(({ kind }) => kind === 'prose').map(({ key }) => [
        key,
        description[key],
      ]),
    ),
  };
  return Object.entries(texts).flatMap(([key, text]): [string, string][] =>
    text ? [[key, text]] : [],
  );
}

function findHits(text: string, terms: Term[]): Hit[] {
  if (terms.length === 0) return [];
  const tokens = [...text.slice(0, LONGEST_READ).matchAll(WORD)].flatMap(
    ({ 0: written, index }) => {
      const words = /^\w+$/.test(written) ? [written.toLowerCase()] : searchWords(written);
      return words.map((word) => ({ word, start: index, end: index + written.length }));
    },
  );
  const sought = terms.flatMap((term) => spellingsOf(term).map((words) => ({ term, words })));

  const hits: Hit[] = [];
  for (const [index, { start }] of tokens.entries()) {
    if (start < (hits.at(-1)?.end ?? 0)) continue;
    const found = sought.find(({ term, words }) =>
      words.every((word, n) => {
        const there = tokens[index + n]?.word;
        return term.isPrefix && n === words.length - 1 ? there?.startsWith(word) : there === word;
      }),
    );
    const end = found && tokens[index + found.words.length - 1]?.end;
    if (end) hits.push({ start, end, term: found.term });
  }
  return hits;
}

function cut(text: string, hits: Hit[], at: number): Segment[] {
  const lead = Math.min(at - LEAD_IN, text.length - EXCERPT_LENGTH);
  const start = lead > 0 ? breakNear(text, lead) : 0;
  const end =
    start + EXCERPT_LENGTH < text.length ? breakNear(text, start + EXCERPT_LENGTH) : text.length;
  const ellipsis = { text: '…', isHit: false };
  return [
    ...(start > 0 ? [ellipsis] : []),
    ...segmentsOf(text, hits, start, text.charAt(end - 1) === ' ' ? end - 1 : end),
    ...(end < text.length ? [ellipsis] : []),
  ];
}

/** The start of the next word if it is near, and never the middle of a surrogate pair. */
function breakNear(text: string, index: number): number {
  const space = text.slice(index, index + 30).indexOf(' ');
  if (space >= 0) return index + space + 1;
  return /[\uDC00-\uDFFF]/.test(text.charAt(index)) ? index + 1 : index;
}

function segmentsOf(text: string, hits: Hit[], from: number, to: number): Segment[] {
  const segments: Segment[] = [];
  let at = from;
  for (const { start, end } of hits.filter((hit) => hit.start >= from && hit.end <= to)) {
    segments.push({ text: text.slice(at, start), isHit: false });
    segments.push({ text: text.slice(start, end), isHit: true });
    at = end;
  }
  segments.push({ text: text.slice(at, to), isHit: false });
  return segments.filter((segment) => segment.text !== '');
}
