import { parseDatestamp } from '../../oai/datestamp.js';
import { type Header, isSetSpec } from '../../oai/protocol.js';
import { isUri } from '../../xml/uri.js';
import type { Answer, Examiner } from './examiner.js';
import type { Rule } from './findings.js';
import type { Claims } from './repository.js';

/** The check samples a list; it does not harvest it. */
const MOST_PAGES = 3;

export const DUBLIN_CORE = { metadataPrefix: 'oai_dc' };

/** The first pages of a list. */
export async function pagesOf(
  examiner: Examiner,
  rule: Rule,
  args: Record<string, string>,
  laterRule = rule,
): Promise<Answer[]> {
  const pages: Answer[] = [];
  let page = await examiner.expect(rule, { ...args, ...DUBLIN_CORE }, { allow: 'noRecordsMatch' });
  while (page && pages.push(page) < MOST_PAGES && page.token) {
    page = await examiner.expect(laterRule, { verb: args.verb, resumptionToken: page.token });
  }
  return pages;
}

/** Sections 4.3 and 4.5. Returns the headers that it met. */
export async function checkList(
  examiner: Examiner,
  claims: Claims,
  verb: string,
): Promise<Header[]> {
  const pages = await pagesOf(examiner, 'lists', { verb }, 'tokens');
  const [first] = pages;
  if (first?.errors.length) first.warn('noRecords');
  else if (first?.headers.length === 0 && !first.token)
    first.fail('emptyList', { code: 'noRecordsMatch' });
  for (const page of pages) judgeHeaders(examiner, claims, page);
  if (first?.ending) await checkTokens(examiner, verb, pages);
  return pages.flatMap(({ headers }) => headers);
}

/** Sections 2.4, 2.5 and 3.3. */
function judgeHeaders(examiner: Examiner, claims: Claims, page: Answer): void {
  const { granularity, earliest, reportsDeletions } = claims;
  for (const { identifier, datestamp, setSpecs, deleted } of page.headers) {
    const judge = examiner.findings.judge('headers', page.url);
    if (!isUri(identifier) || !/^[a-z][a-z\d+.-]*:/i.test(identifier))
      judge.fail('identifier', { identifier });
    const period = parseDatestamp(datestamp);
    if (period?.granularity !== granularity)
      judge.fail('datestamp', { found: datestamp, granularity });
    else if (earliest && period.last < earliest)
      judge.fail('beforeEarliest', { identifier, datestamp });
    if (deleted && !reportsDeletions) judge.fail('unannouncedDeletion', { identifier });
    const found = setSpecs.find((spec) => !isSetSpec(spec));
    if (found) judge.fail('illegal', { element: 'setSpec', found });
  }
}

export function identifiersOf({ headers }: Answer): string[] {
  return headers.map(({ identifier }) => identifier);
}

/** Section 3.5. */
async function checkTokens(examiner: Examiner, verb: string, pages: Answer[]): Promise<void> {
  const seen = new Set<string>();
  for (const [index, page] of pages.entries()) {
    const judge = examiner.findings.judge('tokens', page.url);
    const cursor = page.ending?.attributes.cursor;
    const expected = pages.slice(0, index).flatMap(identifiersOf).length;
    if (cursor !== undefined && Number(cursor) !== expected)
      judge.warn('cursor', { cursor, expected });
    if (index === 0 && !page.token) judge.warn('needlessToken');
    if (index > 0 && !page.ending) judge.warn('noFinalToken');
    for (const identifier of identifiersOf(page)) {
      if (seen.has(identifier)) judge.fail('repeated', { identifier });
      seen.add(identifier);
    }
  }

  const [previous, last] = pages.slice(-2);
  if (!previous || !last) return;
  const again = await examiner.expect('tokens', { verb, resumptionToken: previous.token });
  if (again && identifiersOf(again).join() !== identifiersOf(last).join()) again.fail('otherPage');
}
