import { setMaxListeners } from 'node:events';
import { createHttpClient } from '../../platform/http.js';
import type { Work } from '../run-version.js';
import type { Ending, StopReason } from '../versions.js';
import { Collector, type Errand } from './collector.js';
import { endingOf } from './ending.js';
import type { Manners } from './fetcher.js';
import { type Findings, saveFindings, takeLeads } from './frontier.js';

export interface CrawlOptions extends Pick<Manners, 'wait'> {
  onProgress?: (progress: { documents: number; bytes: number }) => void;
}

/** With a delay, one request at a time. */
const REQUESTS_AT_ONCE = 4;
const ROUND_SIZE = 250;
const ROUND_MS = 1000;
const ROUND_FINDINGS = 10_000;
const MOST_FAILURES_IN_A_ROW = 20;

/** Collects what a version's queue holds, and all that it leads to. */
export async function crawl(given: Work, options: CrawlOptions = {}): Promise<Ending> {
  const { env, db } = given.services;
  const { plan } = given.version;
  const overtime = new AbortController();
  const timer = setTimeout(() => overtime.abort(), (plan.seconds - given.seconds()) * 1000);
  const work = { ...given, signal: AbortSignal.any([given.signal, overtime.signal]) };
  setMaxListeners(0, work.signal);
  const http = createHttpClient({
    mostBytes: Math.min(env.limits.fileBytes, plan.bytes),
    timeoutSeconds: env.httpTimeoutSeconds,
    allowPrivate: env.allowPrivateAddresses || plan.trustedOrigin,
    signal: work.signal,
  });

  try {
    const collector = new Collector(work, http, options.wait);
    const limit = await runRounds(work, collector, options);
    return await endingOf(db, work.version, collector, limit);
  } catch (error) {
    if (given.signal.aborted || !overtime.signal.aborted) throw error;
    return { status: 'partial', stopReason: 'time' };
  } finally {
    clearTimeout(timer);
    await http.close();
  }
}

/** Each round is saved while the next is fetched. Gives the limit that was reached, if one was. */
async function runRounds(
  work: Work,
  collector: Collector,
  { onProgress }: CrawlOptions,
): Promise<StopReason | undefined> {
  const { services, version, writer } = work;
  const { id, plan } = version;
  async function save(findings: Findings): Promise<void> {
    // The records first: an address is never done before its document is safe.
    await writer.commit();
    await saveFindings(services.db, id, findings, work.seconds());
  }

  let unsaved = noFindings();
  for (const url of version.kind === 'crawl' ? plan.seeds : []) {
    unsaved.found.set(url, { url, depth: 0, role: 'seed', hops: 0, state: 'waiting' });
  }
  for (;;) {
    const size = plan.delayMs > 0 ? REQUESTS_AT_ONCE : ROUND_SIZE;
    const isUrgent = [...unsaved.found.values()].some(
      ({ role, state }) => role !== 'page' && state === 'waiting',
    );
    const leads = isUrgent ? [] : await takeLeads(services.db, id, size, unsaved.settled);
    const limit = limitReached(work, collector);
    if (leads.length === 0 || limit) {
      if (isEmpty(unsaved)) return leads.length > 0 ? limit : undefined;
      await save(unsaved);
      unsaved = noFindings();
      continue;
    }

    const errands = await collector.errandsFor(leads);
    const fresh = noFindings();
    await allOf([save(unsaved), runRound(work, collector, errands, fresh)]);
    unsaved = fresh;
    onProgress?.(collector);
  }
}

async function runRound(
  work: Work,
  collector: Collector,
  errands: Errand[],
  findings: Findings,
): Promise<void> {
  const { plan } = work.version;
  const waiting = errands.slice(0, plan.documents - collector.documents).values();
  const until = performance.now() + ROUND_MS;
  async function takeTurns(): Promise<void> {
    for (const errand of waiting) {
      work.signal.throwIfAborted();
      await collector.collect(errand, findings);
      const isFull = performance.now() > until || findings.found.size > ROUND_FINDINGS;
      if (isFull || limitReached(work, collector)) return;
    }
  }
  await allOf(Array.from({ length: plan.delayMs > 0 ? 1 : REQUESTS_AT_ONCE }, takeTurns));
}

function limitReached({ version: { plan } }: Work, collector: Collector): StopReason | undefined {
  if (collector.documents >= plan.documents) return 'documents';
  if (collector.bytes >= plan.bytes) return 'bytes';
  return collector.failures.count >= MOST_FAILURES_IN_A_ROW ? 'unreachable' : undefined;
}

function noFindings(): Findings {
  return { found: new Map(), settled: [] };
}

function isEmpty({ found, settled }: Findings): boolean {
  return found.size === 0 && settled.length === 0;
}

/** As `Promise.all`, but nothing is still at work when it throws. */
async function allOf(promises: Promise<void>[]): Promise<void> {
  await Promise.allSettled(promises);
  await Promise.all(promises);
}
