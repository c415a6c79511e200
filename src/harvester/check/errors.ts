import { DAYS, formatDatestamp } from '../../oai/datestamp.js';
import type { ErrorCode } from '../../oai/protocol.js';
import type { Examiner } from './examiner.js';
import type { Claims } from './repository.js';

type BadRequest = [query: string, ...accepted: ErrorCode[]];

const LIST = 'verb=ListIdentifiers&metadataPrefix=oai_dc';
const YEAR_MS = 366 * 86_400_000;

/** Section 3.6. Where the protocol leaves room for either of two codes, both are accepted. */
const BAD_REQUESTS: BadRequest[] = [
  ['nothing', 'badVerb'],
  ['verb=NoSuchVerb', 'badVerb'],
  ['verb=Identify&verb=Identify', 'badVerb', 'badArgument'],
  ['verb=Identify&noSuchArgument=1', 'badArgument'],
  ['verb=GetRecord&metadataPrefix=oai_dc', 'badArgument'],
  ['verb=GetRecord&metadataPrefix=oai_dc&identifier=no%22record', 'badArgument', 'idDoesNotExist'],
  ['verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:none.invalid:none', 'idDoesNotExist'],
  ['verb=ListRecords', 'badArgument'],
  ['verb=ListRecords&metadataPrefix=no_such_format', 'cannotDisseminateFormat'],
  ['verb=ListRecords&resumptionToken=none', 'badResumptionToken'],
  ['verb=ListRecords&resumptionToken=none&until=2001-01-01', 'badArgument', 'badResumptionToken'],
  [`${LIST}&metadataPrefix=oai_dc`, 'badArgument'],
  [`${LIST}&from=never`, 'badArgument'],
  [`${LIST}&until=never`, 'badArgument'],
  [`${LIST}&from=2001-01-01&until=2001-01-02T00:00:00Z`, 'badArgument'],
  [`${LIST}&from=2002-01-01&until=2001-01-01`, 'badArgument', 'noRecordsMatch'],
];

export async function checkErrors(
  examiner: Examiner,
  claims: Claims,
  identifier?: string,
): Promise<void> {
  for (const [query, ...accepted] of [...BAD_REQUESTS, ...particularTo(claims, identifier)]) {
    const answer = await examiner.send('errors', query);
    if (!answer || accepted.some((code) => answer.errors.includes(code))) continue;
    const values = { query, expected: accepted[0], code: answer.errors.join(', ') };
    answer.fail(answer.errors.length > 0 ? 'wrongError' : 'noError', values);
  }
}

function particularTo({ earliest, granularity }: Claims, identifier?: string): BadRequest[] {
  const requests: BadRequest[] = [];
  if (identifier) {
    requests.push([`verb=GetRecord&identifier=${encodeURIComponent(identifier)}`, 'badArgument']);
  }
  if (granularity === DAYS) requests.push([`${LIST}&from=2001-01-01T00:00:00Z`, 'badArgument']);
  if (earliest && earliest.getUTCFullYear() > 2) {
    const until = formatDatestamp(new Date(earliest.getTime() - YEAR_MS), DAYS);
    requests.push([`${LIST}&until=${until}`, 'noRecordsMatch']);
  }
  return requests;
}
