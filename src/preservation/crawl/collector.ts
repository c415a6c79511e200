import type { Exchange } from '../../platform/http-exchange.js';
import type { HttpClient } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { rows, sql } from '../../platform/sql.js';
import { originOf } from '../address.js';
import { type Page, readPage } from '../pages/read-page.js';
import type { Work } from '../run-version.js';
import { ASIDE_FIELD, exchangeRecords, newRecordId, type Original } from '../warc/compose.js';
import { digestOf } from '../warc/digests.js';
import { findOriginals } from '../warc/index-entries.js';
import { keepExchange } from '../warc/keep-exchange.js';
import { isRedirect } from '../warc/message.js';
import { withAnswer } from '../warc/open-capture.js';
import { BUSY_STATUSES, Disallowed, type Manners, politeFetcher } from './fetcher.js';
import type { Findings, Lead, Outcome } from './frontier.js';
import { type Follow, follower } from './leads.js';
import { type Scope, scopeOf } from './scope.js';

/** A document that this version holds already, because a crash came before its links were queued. */
interface Kept {
  url: string;
  capturedAt: Date;
  digest: string;
  status: number;
  location: string | null;
}

/** An address, with what the site holds for it. */
export interface Errand extends Lead {
  original?: Original;
  kept?: Kept;
}

interface Document {
  status: number;
  page?: Page;
  redirect?: string;
}

const RETRIES = 2;

/** Gets the documents of one crawl into its files, and notes where each leads. */
export class Collector {
  documents: number;
  bytes: number;
  /** The site's own addresses that have failed since one last answered, and the last reason. */
  failures = { count: 0, last: new Refusal('captures.stops.unreachable') };

  /** Where the site is known to be. A dead subdomain or https port says nothing of the rest. */
  private readonly origins: Set<string>;
  private readonly scope: Scope;
  private readonly follow: Follow;
  private readonly fetch: (url: string) => Promise<Exchange>;

  constructor(
    private readonly work: Work,
    http: HttpClient,
    wait?: Manners['wait'],
  ) {
    const { version, signal } = work;
    ({ documents: this.documents, bytes: this.bytes } = version);
    this.origins = new Set(version.plan.seeds.map(originOf));
    this.scope = scopeOf(version.plan);
    this.follow = follower(version.plan, this.scope);
    this.fetch = politeFetcher(http, {
      delayMs: version.plan.delayMs,
      signal,
      wait,
      retriesFor: (url) => (this.scope.isOwnHost(url) ? RETRIES : 0),
      onRobots: (exchange) => this.keepAside(exchange),
    });
  }

  async errandsFor(leads: Lead[]): Promise<Errand[]> {
    const { services, version } = this.work;
    const urls = leads.map(({ url }) => url);
    const originals = await findOriginals(services.db, version.siteId, urls);
    const kept = version.documents > 0 ? await this.findKept(urls) : [];
    return leads.map((lead) => ({
      original: originals.get(lead.url),
      kept: kept.find(({ url }) => url === lead.url),
      ...lead,
    }));
  }

  async collect({ original, kept, ...lead }: Errand, findings: Findings): Promise<void> {
    const { url } = lead;
    let document: Document;
    try {
      document = kept ? await this.reread(kept) : await this.capture(url, original);
      const { status } = document;
      if (BUSY_STATUSES.has(status)) throw new Refusal('problems.httpStatus', { url, status });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      findings.settled.push({ url, ...this.outcomeOf(url, error) });
      return;
    }
    if (this.scope.isOwnHost(url)) {
      this.origins.add(originOf(url));
      this.failures.count = 0;
    }
    // A linked object is copied alone, whatever it links to in turn.
    if (this.work.version.kind === 'objects') document.page = undefined;
    this.follow(lead, document, findings.found);
    findings.settled.push({ url, state: 'done' });
  }

  private outcomeOf(url: string, fault: Refusal): Outcome {
    const { key, values } = fault;
    if (fault instanceof Disallowed) return { state: 'skipped', reason: { key } };
    const isTooLarge = key === 'problems.tooLarge';
    if (isTooLarge && values.limit === this.work.version.plan.bytes) {
      return { state: 'skipped', reason: { key: 'captures.skips.size' } };
    }
    if (!isTooLarge && this.origins.has(originOf(url))) {
      this.failures = { count: this.failures.count + 1, last: fault };
    }
    return { state: 'failed', reason: { key, values } };
  }

  private async capture(url: string, original: Original | undefined): Promise<Document> {
    const { services, writer } = this.work;
    const exchange = await this.fetch(url);
    try {
      const capturedAt = services.now();
      const { entry, page } = await keepExchange(writer, exchange, { capturedAt, original });
      this.documents++;
      this.bytes += entry.bytes;
      const { status, location } = entry;
      return { status, page, redirect: isRedirect(status) ? location : undefined };
    } finally {
      await exchange.body.close();
    }
  }

  private async reread(kept: Kept): Promise<Document> {
    const { services, version } = this.work;
    const { url, status, location } = kept;
    if (status >= 300) return { status, redirect: location ?? undefined };
    const wanted = { ...kept, siteId: version.siteId };
    return { status, page: await withAnswer(services, wanted, (answer) => readPage(url, answer)) };
  }

  private findKept(urls: string[]): Promise<Kept[]> {
    const { services, version } = this.work;
    return rows<Kept>(
      services.db,
      sql`select url, captured_at as "capturedAt", digest, status, location from captures
          where version_id = ${version.id} and url = any(${urls})`,
    );
  }

  private async keepAside(exchange: Exchange): Promise<void> {
    const { services, writer } = this.work;
    const records = await exchangeRecords(exchange, {
      recordId: newRecordId(),
      capturedAt: services.now(),
      digest: await digestOf(exchange.body.read()),
      more: [[ASIDE_FIELD, 'robots']],
    });
    await writer.add(records);
  }
}
