import type { Services } from '../../platform/services.js';
import { batches, oneRow, rows, sql, type Transaction } from '../../platform/sql.js';
import { urlKey, webAddress } from '../address.js';
import { type Findings, saveFindings } from '../crawl/frontier.js';
import type { CaptureSite } from '../sites.js';
import { addVersion, type Version } from '../versions.js';
import type { Redactor } from './redact.js';

/**
 * Lists, in a version of their own, the objects that a source's records link to and that have no
 * copy yet: after a full harvest, all of them. Gives that version's id, if there are any.
 */
export async function listObjectsToCopy(
  { db, now }: Pick<Services, 'now'> & { db: Transaction },
  site: CaptureSite,
  { runId, sourceId, isFull }: { runId: number; sourceId: number; isFull: boolean },
  { blank }: Redactor,
): Promise<number | undefined> {
  const source = await oneRow<{ url: string; isTrusted: boolean }>(
    db,
    sql`select url, is_trusted as "isTrusted" from sources where id = ${sourceId}`,
  );
  // The operator vouched for the source's host, and for none that its records name.
  const trustedOrigin = source.isTrusted ? new URL(source.url).origin : undefined;
  const plan = { ...site.plan, trustedOrigin };
  const links = sql`
    select jsonb_array_elements(description -> 'digitalObjects') ->> 'url' as url
    from units where source_id = ${sourceId}`;

  let version: Version | undefined;
  for await (const batch of batches<{ url: string }>(db, links)) {
    const linked = batch.flatMap(({ url }) => webAddress(url) ?? []);
    const harmless = linked.filter((url) => blank(url) === url);
    const urls = isFull ? harmless : await withoutCopies(db, site, harmless);
    if (urls.length === 0) continue;

    const datedAt = now();
    version ??= await addVersion(db, { siteId: site.id, kind: 'objects', plan, datedAt, runId });
    const found: Findings['found'] = new Map(
      urls.map((url) => [url, { url, depth: 0, role: 'seed', hops: 0, state: 'waiting' }]),
    );
    await saveFindings(db, version.id, { found, settled: [] }, version.seconds);
  }
  return version?.id;
}

/** A redirect is a copy only if what it leads to was got too. */
async function withoutCopies(
  db: Transaction,
  site: CaptureSite,
  urls: string[],
): Promise<string[]> {
  const copies = await rows<{ url: string }>(
    db,
    sql`with recursive chain as (
          select url, status, location_key from captures
          where url_key = any(${urls.map(urlKey)}) and site_id = ${site.id}
          union
          select chain.url, next.status, next.location_key
          from chain join captures as next on next.url_key = chain.location_key
          where chain.status >= 300 and next.site_id = ${site.id}
        )
        select url from chain where status < 300`,
  );
  const copied = new Set(copies.map(({ url }) => url));
  return urls.filter((url) => !copied.has(url));
}
