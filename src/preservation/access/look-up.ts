import type { Slice } from '../../catalog/search/criteria.js';
import { type Db, firstRow, rows, type Sql, sql } from '../../platform/sql.js';
import { urlKey } from '../address.js';
import { IS_PUBLIC } from '../versions.js';
import { isRedirect } from '../warc/message.js';
import { mayBeSeen, type Viewer, visibleCaptures } from './audience.js';

export interface Capture {
  siteId: number;
  siteName: string;
  versionId: number;
  url: string;
  capturedAt: Date;
  status: number;
  mediaType: string;
  bytes: number;
  digest: string;
  location: string | null;
  title: string | null;
  isPublic: boolean;
}

/** An address at a time. A page's own version counts for more than nearness in time. */
export interface Moment {
  url: string;
  at: Date;
  versionId?: number;
}

export const CAPTURE_COLUMNS = sql`
  captures.site_id as "siteId", capture_sites.name as "siteName", version_id as "versionId", url,
  captured_at as "capturedAt", captures.status, media_type as "mediaType", captures.bytes::float8,
  captures.digest, location, ${IS_PUBLIC} as "isPublic",
  (select nullif(title, '') from capture_texts as page
   where page.digest = captures.digest and page.site_id = captures.site_id) as title`;

const MOST_REDIRECTS = 10;

/** A redirect to another spelling of its own address is no version of the page. Nor is a bare 304. */
function ofPage(url: string): Sql {
  return sql`
    url_key = ${urlKey(url)} and captures.status <> 304
    and (captures.status < 300 or location_key is distinct from url_key)`;
}

function findNearest(db: Db, viewer: Viewer, moment: Moment): Promise<Capture | undefined> {
  const { url, at, versionId = 0 } = moment;
  return firstRow<Capture>(
    db,
    sql`select ${CAPTURE_COLUMNS} from ${visibleCaptures(viewer)} where ${ofPage(url)}
        order by version_id <> ${versionId}, version_id = ${versionId} and url <> ${url},
                 abs(extract(epoch from captured_at - ${at}::timestamptz)), version_id desc
        limit 1`,
  );
}

/** The nearest capture of an address, and then of wherever it redirects, as far as that is held. */
export async function resolveCapture(
  db: Db,
  viewer: Viewer,
  moment: Moment,
): Promise<Capture | undefined> {
  let capture = await findNearest(db, viewer, moment);
  for (let hop = 0; hop < MOST_REDIRECTS; hop++) {
    if (!capture?.location || !isRedirect(capture.status)) break;
    const next = await findNearest(db, viewer, { ...moment, url: capture.location });
    if (!next) break;
    capture = next;
  }
  return capture;
}

/** The captures of an address, the newest first. */
export function listCaptures(
  db: Db,
  viewer: Viewer,
  url: string,
  { offset, limit }: Slice,
): Promise<Capture[]> {
  return rows<Capture>(
    db,
    sql`select ${CAPTURE_COLUMNS} from ${visibleCaptures(viewer)} where ${ofPage(url)}
        order by captured_at desc, version_id desc offset ${offset} limit ${limit}`,
  );
}

export function findNeighbour(
  db: Db,
  viewer: Viewer,
  { url, capturedAt, versionId }: Capture,
  side: 'earlier' | 'later',
): Promise<Capture | undefined> {
  const [beyond, order] = side === 'later' ? [sql`>`, sql`asc`] : [sql`<`, sql`desc`];
  return firstRow<Capture>(
    db,
    sql`select ${CAPTURE_COLUMNS} from ${visibleCaptures(viewer)}
        where ${ofPage(url)} and captured_at ${beyond} ${capturedAt} and version_id <> ${versionId}
        order by captured_at ${order} limit 1`,
  );
}

export interface ListedSite {
  name: string;
  /** Of its newest version. */
  homeUrl: string;
  versionId: number;
  versions: number;
  first: Date;
  last: Date;
  /** Whether any version is. */
  isPublic: boolean;
}

export function listVisibleSites(
  db: Db,
  viewer: Viewer,
  { offset, limit }: Slice,
): Promise<ListedSite[]> {
  return rows<ListedSite>(
    db,
    sql`select name, count(*)::integer as versions, min(dated_at) as first, max(dated_at) as last,
               bool_or(${IS_PUBLIC}) as "isPublic",
               (array_agg(home_url order by dated_at desc))[1] as "homeUrl",
               (array_agg(capture_versions.id order by dated_at desc))[1] as "versionId"
        from capture_sites join capture_versions on site_id = capture_sites.id
        where capture_sites.kind = 'web' and home_url is not null and ${mayBeSeen(viewer)}
        group by capture_sites.id
        order by lower(name), capture_sites.id offset ${offset} limit ${limit}`,
  );
}
