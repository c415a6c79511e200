import { parseDatestamp, SECONDS } from '../../oai/datestamp.js';
import { type Header, isSetSpec } from '../../oai/protocol.js';
import { isUri } from '../../xml/uri.js';
import type { Answer, Examiner } from './examiner.js';
import type { Rule } from './findings.js';
import type { Claims } from './repository.js';

/** The check samples a list; it does not harvest it. */
const MOST_PAGES = 3;

const DUBLIN_CORE = { metadataPrefix: 'oai_dc' };

/** The first pages of a list. */
async function pagesOf(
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

function identifiersOf({ headers }: Answer): string[] {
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

/** Section 2.7.1: both bounds are inclusive, and the day form is always accepted. */
export async function checkDates(
  examiner: Examiner,
  claims: Claims,
  sample: Header,
): Promise<void> {
  const { identifier, datestamp } = sample;
  const stamp = parseDatestamp(datestamp);
  if (!stamp) return;
  const hasSeconds = claims.granularity === SECONDS && stamp.granularity === SECONDS;
  const bounds = [...(hasSeconds ? [datestamp] : []), datestamp.slice(0, 10)];

  for (const bound of bounds) {
    const pages = await pagesOf(examiner, 'dates', {
      verb: 'ListIdentifiers',
      from: bound,
      until: bound,
    });
    for (const page of pages) {
      const outside = page.headers.find((header) => !isWithin(header.datestamp, bound));
      if (outside)
        page.fail('outsideDates', {
          identifier: outside.identifier,
          found: outside.datestamp,
          bound,
        });
    }
    if (isAbsent(identifier, pages)) pages[0]?.fail('notInDates', { identifier, bound });
  }
}

function isWithin(datestamp: string, bound: string): boolean {
  return datestamp.startsWith(bound) || bound.startsWith(datestamp);
}

/** Only a list that was read to its end can show that. */
function isAbsent(identifier: string, pages: Answer[]): boolean {
  return !pages.at(-1)?.token && !pages.flatMap(identifiersOf).includes(identifier);
}

/** Section 2.7.2. */
export async function checkSetFilter(examiner: Examiner, headers: Header[]): Promise<void> {
  const member = headers.find(({ setSpecs }) => setSpecs.length > 0);
  const set = member?.setSpecs[0];
  if (!member || !set) return;
  const pages = await pagesOf(examiner, 'setFilter', { verb: 'ListIdentifiers', set });
  for (const page of pages) {
    const stranger = page.headers.find(
      ({ setSpecs }) => !setSpecs.some((spec) => `${spec}:`.startsWith(`${set}:`)),
    );
    if (stranger) page.fail('outsideSet', { identifier: stranger.identifier, set });
  }
  const { identifier } = member;
  if (isAbsent(identifier, pages)) pages[0]?.fail('notInSet', { identifier, set });
}

/** Section 4.1. */
export async function checkGetRecord(
  examiner: Examiner,
  sample: Header,
  method: string,
): Promise<void> {
  const { identifier, datestamp } = sample;
  const args = { verb: 'GetRecord', identifier, ...DUBLIN_CORE };
  const answer = await examiner.expect(method === 'GET' ? 'getRecord' : 'post', args, { method });
  const [header, another] = answer?.headers ?? [];
  if (header?.identifier !== identifier || another) answer?.fail('otherRecord', { identifier });
  else if (header.datestamp !== datestamp)
    answer?.warn('otherDatestamp', { found: header.datestamp, datestamp });
}
