import { wordsOf } from '../../description/text.js';
import { digest } from '../../platform/digest.js';
import { originOf } from '../address.js';
import type { Page } from '../pages/read-page.js';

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

/** So many pages of one shape may say nothing new before links to more of them are left alone. */
const MOST_EMPTY_PAGES = 50;
const REMEMBERED = 10_000;
const FILE = /\.(pdf|docx?|odt|rtf|xlsx?|ods|zip|jpe?g|png|gif|tiff?|mp[34])(\?|$)/i;

function isDated(url: string): boolean {
  return DATED.test(url.slice(originOf(url).length));
}

function isDateWord(word: string): boolean {
  return /\d/.test(word) || (dateWords ??= listDateWords()).has(word);
}

/** What the months of one calendar have in common, and its days do not. */
function shapeOf(url: string): string {
  const [path = '', query = ''] = url.split('?');
  const words = wordsOf(path).map((word) => (isDateWord(word) ? '#' : word));
  return digest([words, [...new Set(new URLSearchParams(query).keys())].sort()]);
}

/**
 * Is shown the pages of one crawl, and gives for each a test of its links: whether one leads on
 * into an empty calendar. A blog's months have other words, and a gazette's other files.
 */
export function calendarWatch(): (url: string, page: Page) => (link: string) => boolean {
  const seen = new Set<string>();
  const emptyPages = new Map<string, number>();
  const isSpent = (link: string): boolean =>
    isDated(link) && (emptyPages.get(shapeOf(link)) ?? 0) > MOST_EMPTY_PAGES;

  return (url, { text, links }) => {
    if (!isDated(url)) return () => false;
    const words = wordsOf(text).filter((word) => !isDateWord(word));
    const files = links.filter((link) => !link.isRequisite && FILE.test(link.url));
    const gist = digest([...new Set([...words, ...files.map((file) => file.url)])].sort());
    if (!seen.has(gist)) {
      if (seen.size === REMEMBERED) seen.clear();
      seen.add(gist);
      return () => false;
    }
    if (emptyPages.size === REMEMBERED) emptyPages.clear();
    const shape = shapeOf(url);
    emptyPages.set(shape, (emptyPages.get(shape) ?? 0) + 1);
    return isSpent;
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
