import { wordsOf } from '../../description/text.js';
import { digest } from '../../platform/digest.js';

const YEAR = '[12]\\d{3}';
const MONTH = '(?:0?[1-9]|1[0-2])';
const DATED = new RegExp(
  [
    `(?<!\\d)${YEAR}[-/_.]${MONTH}(?!\\d)`,
    `(?<!\\d)${MONTH}[-/_.]${YEAR}(?!\\d)`,
    `(?<!\\d)(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:[0-3]\\d)?(?!\\d)`,
    '[?&;_-](?:year|month|week|day|date|ano|anio|mes|semana|dia|fecha)=',
    '[?&](?:y|yr)=\\d{4}',
    '[ck]alend|agenda|/cal[/?.]',
  ].join('|'),
  'i',
);

/** The names of months and weekdays, which are all that tells one empty month from the next. */
let dateWords: Set<string> | undefined;

function listDateWords(): Set<string> {
  const dates = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 1, 12));
  const names = ['en', 'es', 'pt', 'fr', 'it', 'de', 'ca'].flatMap((locale) =>
    (['long', 'short'] as const).flatMap((width) => {
      const format = new Intl.DateTimeFormat(locale, { month: width, weekday: width });
      return dates.flatMap((date) => wordsOf(format.format(date)));
    }),
  );
  return new Set(names);
}

/** So many dated pages may say nothing new before the dated links on such pages are left alone. */
const MOST_EMPTY_PAGES = 50;
const REMEMBERED_PAGES = 10_000;

export function isDated(url: string): boolean {
  return DATED.test(url.slice(url.indexOf('/', 'https://'.length)));
}

/**
 * Gives a test for the pages of one crawl: whether this is one empty page of a calendar too many.
 * A blog's archive by month goes on being followed, since each of its pages has other words.
 */
export function calendarWatch(): (url: string, text: string) => boolean {
  const seen = new Set<string>();
  let emptyPages = 0;
  return (url, text) => {
    if (!isDated(url)) return false;
    const names = (dateWords ??= listDateWords());
    const words = wordsOf(text).filter((word) => !/\d/.test(word) && !names.has(word));
    const gist = digest([...new Set(words)].sort());
    if (seen.has(gist)) return ++emptyPages > MOST_EMPTY_PAGES;
    if (seen.size === REMEMBERED_PAGES) seen.clear();
    seen.add(gist);
    return false;
  };
}

const MOST_REPEATS = 3;

/** A relative link on a page that answers at any depth gives /a/b/a/b/… or ?x=1&x=1&… for ever. */
export function goesRound(url: string): boolean {
  const parts = url.split(/[/?&]/).slice(3);
  if (parts.length <= MOST_REPEATS) return false;
  const counts = new Map<string, number>();
  // Repositories file things under paths such as /0/0/0/0/.
  for (const part of parts.filter((one) => !/^\d*$/.test(one))) {
    counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  return [...counts.values()].some((count) => count > MOST_REPEATS);
}
