import type { Slice } from '../../catalog/search/criteria.js';
import { excerptOf, highlight, type Segment, termsToMark } from '../../catalog/search/highlight.js';
import { inSearch } from '../../catalog/search/match.js';
import { textQuery } from '../../catalog/search/text-query.js';
import { type Db, rows, sql } from '../../platform/sql.js';
import { type Viewer, visibleCaptures } from './audience.js';
import { type Capture, CAPTURE_COLUMNS } from './look-up.js';

export interface PageHit extends Capture {
  heading: Segment[];
  excerpt: Segment[];
}

export interface PageSearch {
  hits: PageHit[];
  total: number;
  /** More pages match than were ranked. */
  isCut: boolean;
}

const MOST_RANKED = 2000;

/** Pages by their words, with the catalogue's syntax. Of each, the last capture that matches. */
export async function searchPages(
  db: Db,
  viewer: Viewer,
  words: string,
  { offset, limit }: Slice,
): Promise<PageSearch> {
  const query = textQuery(words);
  if (!query) return { hits: [], total: 0, isCut: false };

  type Row = Capture & { opening: string; total: number; ranked: number };
  const found = await inSearch(db, (snapshot) =>
    rows<Row>(
      snapshot,
      sql`with matches as (
            select latest.*, digest, site_id, ts_rank(words, ${query}::tsquery) as rank
            from capture_texts as texts, lateral (
              select captures.ctid as place, url_key, captured_at from ${visibleCaptures(viewer)}
              where captures.digest = texts.digest and captures.site_id = texts.site_id
                and captures.status < 300
              order by captured_at desc, length(url) limit 1
            ) as latest
            where words @@ ${query}::tsquery limit ${MOST_RANKED}
          ), pages as (
            select distinct on (url_key) * from matches order by url_key, captured_at desc
          ), shown as (
            select place, rank, url_key as key, count(*) over ()::integer as total from pages
            order by rank desc, url_key offset ${offset} limit ${limit}
          )
          select ${CAPTURE_COLUMNS}, total, (select count(*)::integer from matches) as ranked,
                 (select opening from capture_texts as page
                  where page.digest = captures.digest and page.site_id = captures.site_id)
          from ${visibleCaptures(viewer)} join shown on captures.ctid = place
          where captures.ctid = any(array(select place from shown))
          order by rank desc, key`,
    ),
  );

  const terms = termsToMark([{ kind: 'words', value: words }]);
  const hits = found.map((hit) => ({
    ...hit,
    heading: highlight(hit.title ?? hit.url, terms),
    excerpt: excerptOf({ scopeAndContent: hit.opening }, terms)?.segments ?? [],
  }));
  return { hits, total: found[0]?.total ?? 0, isCut: found[0]?.ranked === MOST_RANKED };
}
