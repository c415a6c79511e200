import { DAYS, type Granularity, parseDatestamp, SECONDS } from '../../oai/datestamp.js';
import { isMetadataPrefix, isSetSpec, type MetadataFormat } from '../../oai/protocol.js';
import { childElements, textAt } from '../../xml/element.js';
import { formatsIn } from '../client/client.js';
import type { Examiner } from './examiner.js';

/** What a repository says of itself, by which its records are judged. */
export interface Claims {
  name?: string;
  granularity: Granularity;
  earliest?: Date;
  reportsDeletions: boolean;
}

const REQUIRED: Record<string, RegExp> = {
  repositoryName: /./,
  baseURL: /^https?:\/\/\S+$/,
  protocolVersion: /^2\.0$/,
  adminEmail: /^[^\s@]+@[^\s.]+\.\S+$/,
  earliestDatestamp: /./,
  deletedRecord: /^(no|transient|persistent)$/,
  granularity: /^YYYY-MM-DD(Thh:mm:ssZ)?$/,
};

/** Section 4.2. */
export async function checkIdentify(examiner: Examiner): Promise<Claims | undefined> {
  const answer = await examiner.expect('identify', { verb: 'Identify' });
  if (!answer) return undefined;
  const field = (name: string): string | undefined => textAt(answer.body, name);

  const judge = examiner.findings.judge('identity', answer.url);
  for (const [element, pattern] of Object.entries(REQUIRED)) {
    const found = field(element);
    if (found === undefined) judge.fail('missing', { element });
    else if (!pattern.test(found)) judge.fail('illegal', { element, found });
  }
  const granularity = field('granularity') === SECONDS ? SECONDS : DAYS;
  const found = field('earliestDatestamp');
  const earliest = parseDatestamp(found ?? '');
  if (found && earliest?.granularity !== granularity)
    judge.fail('datestamp', { found, granularity });

  const stated = field('baseURL');
  const { url } = examiner.endpoint;
  const address = examiner.findings.judge('baseUrl', answer.url);
  if (stated && stated !== url) address.warn('otherBaseUrl', { stated, url });
  if (!answer.url.startsWith(`${url.split('?')[0] ?? ''}?`))
    address.warn('redirected', { url: answer.url });

  return {
    name: field('repositoryName'),
    granularity,
    earliest: earliest?.first,
    reportsDeletions: field('deletedRecord') !== 'no',
  };
}

/** Sections 3.4 and 4.4. */
export async function checkFormats(
  examiner: Examiner,
  identifier?: string,
): Promise<MetadataFormat[]> {
  const answer = await examiner.expect('formats', { verb: 'ListMetadataFormats', identifier });
  if (!answer?.body) return [];
  const formats = formatsIn(answer.body);
  if (!formats.some(({ prefix }) => prefix === 'oai_dc')) answer.fail('noDublinCore');
  for (const { prefix, namespace, schema } of formats) {
    if (!isMetadataPrefix(prefix))
      answer.fail('illegal', { element: 'metadataPrefix', found: prefix });
    if (!namespace || !schema) answer.fail('incompleteFormat', { prefix });
  }
  return formats;
}

/** Sections 2.6 and 4.6, on the first page. */
export async function checkSets(examiner: Examiner): Promise<void> {
  const answer = await examiner.expect('sets', { verb: 'ListSets' }, { allow: 'noSetHierarchy' });
  if (!answer?.body) return;
  const sets = childElements(answer.body, 'set');
  if (sets.length === 0) answer.fail('emptyList', { code: 'noSetHierarchy' });
  for (const set of sets) {
    const found = textAt(set, 'setSpec') ?? '';
    if (!isSetSpec(found)) answer.fail('illegal', { element: 'setSpec', found });
    if (!childElements(set, 'setName').length) answer.fail('missing', { element: 'setName' });
  }
}
