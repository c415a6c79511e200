import type { Slice } from '../catalog/search/criteria.js';
import { type Db, rows, type Sql, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';

export interface Amount {
  documents: number;
  bytes: number;
}

/** A media type or a status, in a version and in the one before. */
export interface Share {
  name: string;
  now: Amount;
  before: Amount;
}

export const CHANGES = ['added', 'changed', 'unchanged', 'gone'] as const;
export const LISTS = ['all', ...CHANGES, 'failed', 'skipped'] as const;
export type List = (typeof LISTS)[number];

export interface Listed {
  url: string;
  versionId?: number;
  capturedAt?: Date;
  status?: number;
  mediaType?: string;
  bytes?: number;
  reason?: Message;
}

/** The version, and the one before it or else 0. */
type Pair = [now: number, before: number];

export function sharesBy(db: Db, by: 'type' | 'status', [now, before]: Pair): Promise<Share[]> {
  const amount = (id: number): Sql => sql`
    json_build_object(
      'documents', count(*) filter (where version_id = ${id}),
      'bytes', coalesce(sum(bytes) filter (where version_id = ${id}), 0)
    )`;
  return rows<Share>(
    db,
    sql`select ${by === 'type' ? sql`media_type` : sql`status::text`} as name,
               ${amount(now)} as now, ${amount(before)} as before
        from captures where version_id in (${now}, ${before})
        group by 1 order by count(*) filter (where version_id = ${now}) desc, 1 limit 200`,
  );
}

/** Each address of either version, with its `change`. An error where a document was, it is gone. */
function changes([now, before]: Pair): Sql {
  const documents = (id: number): Sql => sql`(
    select distinct on (url) * from captures where version_id = ${id} and status < 400
    order by url, captured_at desc
  )`;
  return sql`(
    select url, coalesce(new.version_id, old.version_id) as version_id,
           coalesce(new.captured_at, old.captured_at) as captured_at,
           coalesce(new.status, old.status) as status,
           coalesce(new.media_type, old.media_type) as media_type,
           coalesce(new.bytes, old.bytes) as bytes,
           case
             when old.url is null then 'added'
             when new.url is null then 'gone'
             when (new.digest, new.status, new.location)
               is not distinct from (old.digest, old.status, old.location) then 'unchanged'
             else 'changed'
           end as change
    from ${documents(now)} as new full join ${documents(before)} as old using (url)
  ) as changes`;
}

/** How long each list is, where that is not 0. */
export async function countLists(db: Db, pair: Pair): Promise<Map<List, number>> {
  const counts = await rows<{ list: List; count: number }>(
    db,
    sql`select change as list, count(*)::integer from ${changes(pair)} group by 1
        union all
        select state, count(*)::integer from capture_queue where version_id = ${pair[0]} group by 1
        union all
        select 'all', documents from capture_versions where id = ${pair[0]}`,
  );
  return new Map(counts.map(({ list, count }) => [list, count]));
}

export function listAddresses(db: Db, pair: Pair, list: List, slice: Slice): Promise<Listed[]> {
  const page = sql`order by url offset ${slice.offset} limit ${slice.limit}`;
  if (list === 'failed' || list === 'skipped') {
    return rows<Listed>(
      db,
      sql`select url, reason from capture_queue
          where version_id = ${pair[0]} and state = ${list} ${page}`,
    );
  }
  const from =
    list === 'all'
      ? sql`captures where version_id = ${pair[0]}`
      : sql`${changes(pair)} where change = ${list}`;
  return rows<Listed>(
    db,
    sql`select url, version_id as "versionId", captured_at as "capturedAt", status,
               media_type as "mediaType", bytes::float8
        from ${from} ${page}`,
  );
}
