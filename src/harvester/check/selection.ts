import { parseDatestamp, SECONDS } from '../../oai/datestamp.js';
import type { Header } from '../../oai/protocol.js';
import type { Answer, Examiner } from './examiner.js';
import { DUBLIN_CORE, identifiersOf, pagesOf } from './lists.js';
import type { Claims } from './repository.js';

/* A record that was listed is asked for again: by its date, its set and its identifier. */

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
