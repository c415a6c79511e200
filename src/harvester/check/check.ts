import type { Environment } from '../../platform/environment.js';
import { createHttpClient, type HttpOptions } from '../../platform/http.js';
import type { XmlLimits } from '../../xml/limits.js';
import type { Endpoint } from '../client/ask.js';
import { rankFormats } from '../client/formats.js';
import { type Completeness, sampleRecords } from './completeness.js';
import { checkErrors } from './errors.js';
import { Examiner, GaveUp } from './examiner.js';
import type { Finding } from './findings.js';
import { checkList } from './lists.js';
import { checkFormats, checkIdentify, checkSets } from './repository.js';
import { checkDates, checkGetRecord, checkSetFilter } from './selection.js';

export interface CheckReport {
  url: string;
  name?: string;
  /** `unfinished` if time ran out before anything had failed. */
  status: 'passed' | 'failed' | 'unfinished';
  /** Whether the check ended before all its requests were sent. */
  wasCutShort: boolean;
  findings: Finding[];
  completeness?: Completeness;
}

export interface CheckOptions
  extends
    Pick<HttpOptions, 'allowPrivate' | 'credentials' | 'signal'>,
    Pick<Endpoint, 'onRetry' | 'wait'> {
  /** The format to sample; by default, the richest that can be read. */
  prefix?: string;
}

const RETRIES = 2;

/** Tests a repository against the protocol, and a sample of its records against ISAD(G). */
export async function checkRepository(
  { limits, httpTimeoutSeconds }: Pick<Environment, 'limits' | 'httpTimeoutSeconds'>,
  url: string,
  { prefix, onRetry, wait, ...access }: CheckOptions,
): Promise<CheckReport> {
  const { signal } = access;
  const http = createHttpClient({
    ...access,
    mostBytes: limits.fileBytes,
    timeoutSeconds: httpTimeoutSeconds,
  });
  const examiner = new Examiner({ url, http, retries: RETRIES, signal, onRetry, wait });
  const learnt: Learnt = {};
  let wasCutShort = false;
  try {
    await examine(examiner, learnt, prefix, limits.xml);
  } catch (error) {
    if (!(error instanceof GaveUp || signal?.aborted)) throw error;
    wasCutShort = true;
  } finally {
    await http.close();
  }

  const findings = examiner.findings.list();
  const hasFailed = findings.some(({ outcome }) => outcome === 'failed');
  const otherwise = wasCutShort ? 'unfinished' : 'passed';
  return { url, ...learnt, status: hasFailed ? 'failed' : otherwise, wasCutShort, findings };
}

type Learnt = Pick<CheckReport, 'name' | 'completeness'>;

async function examine(
  examiner: Examiner,
  learnt: Learnt,
  prefix: string | undefined,
  limits: XmlLimits,
): Promise<void> {
  const claims = await checkIdentify(examiner);
  if (!claims) return;
  learnt.name = claims.name;
  const formats = rankFormats(await checkFormats(examiner)).filter(({ isReadable }) => isReadable);
  await checkSets(examiner);

  const headers = await checkList(examiner, claims, 'ListIdentifiers');
  headers.push(...(await checkList(examiner, claims, 'ListRecords')));
  for (const candidate of prefix ? [prefix] : formats.map((format) => format.prefix)) {
    learnt.completeness ??= await sampleRecords(examiner, candidate, limits);
  }

  await examiner.expect('post', { verb: 'Identify' }, { method: 'POST' });
  const sample = headers.find(({ deleted }) => !deleted);
  if (sample) {
    await checkFormats(examiner, sample.identifier);
    await checkGetRecord(examiner, sample, 'GET');
    await checkGetRecord(examiner, sample, 'POST');
    await checkDates(examiner, claims, sample);
  }
  await checkSetFilter(examiner, headers);
  await checkErrors(examiner, claims, sample?.identifier);
}
