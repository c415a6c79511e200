import type { Slice } from '../catalog/search/criteria.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';
import type { Plan } from './plan.js';

export type Status =
  'queued' | 'running' | 'interrupted' | 'complete' | 'partial' | 'failed' | 'cancelled';

export type StopReason =
  | 'finished'
  | 'depth'
  | 'documents'
  | 'bytes'
  | 'time'
  | 'robots'
  | 'unreachable'
  | 'damaged'
  | 'interrupted'
  | 'cancelled'
  | 'error';

export interface Ending {
  status: Status;
  stopReason: StopReason;
  problem?: Message;
}

/** The file that a version was imported from. */
export interface Origin {
  name: string;
  sha256: string;
  /** How many records it has of each type. */
  records?: Record<string, number>;
  /** How many of them do not match the digest that they declare. */
  mismatches?: number;
  /** In how many places damage was passed over. */
  gaps?: number;
}

export interface NewVersion {
  siteId: number;
  kind: 'crawl' | 'import' | 'responses' | 'objects';
  plan: Plan;
  datedAt: Date;
  origin?: Origin | null;
  runId?: number | null;
}

export interface Version extends NewVersion {
  id: number;
  status: Status;
  stopReason: StopReason | null;
  problem: Message | null;
  seconds: number;
  documents: number;
  bytes: number;
  homeUrl: string | null;
  access: 'private' | 'published' | 'withdrawn';
  unitId: string | null;
  isPublic: boolean;
}

/** Withdrawing or deleting its description in the editor hides a version too. */
export const IS_PUBLIC = sql`(
  capture_versions.access = 'published'
  and exists (select from units where units.id = capture_versions.unit_id and is_public)
)`;

const COLUMNS = sql`
  id, site_id as "siteId", kind, plan, status, stop_reason as "stopReason", problem,
  dated_at as "datedAt", seconds, documents, bytes::float8, home_url as "homeUrl", origin,
  run_id as "runId", access, unit_id as "unitId", ${IS_PUBLIC} as "isPublic"`;

export const VERSIONS = sql`select ${COLUMNS} from capture_versions`;

export function isUnderWay({ status }: Version): boolean {
  return status === 'queued' || status === 'running';
}

/** A harvest's responses cannot be asked for again, so its record ends where it broke off. */
export function isUnfinished(version: Version): boolean {
  return isUnderWay(version) || (version.status === 'interrupted' && version.kind !== 'responses');
}

export function findVersion(db: Db, id: number): Promise<Version | undefined> {
  return firstRow<Version>(db, sql`${VERSIONS} where id = ${id}`);
}

/** The newest first. */
export function listVersions(db: Db, siteId: number, { offset, limit }: Slice): Promise<Version[]> {
  return rows<Version>(
    db,
    sql`${VERSIONS} where site_id = ${siteId}
        order by dated_at desc, id desc offset ${offset} limit ${limit}`,
  );
}

export function hasPublicVersions(db: Db): Promise<boolean> {
  return firstRow(db, sql`select from capture_versions where ${IS_PUBLIC} limit 1`).then(Boolean);
}

export function listRunVersions(db: Db, runId: number): Promise<Version[]> {
  return rows<Version>(db, sql`${VERSIONS} where run_id = ${runId} order by id`);
}

export function tallyVersions(
  db: Db,
  siteId: number,
): Promise<{ total: number; published: number; publishable: number }> {
  return oneRow(
    db,
    sql`select count(*)::integer as total,
               count(*) filter (where ${IS_PUBLIC})::integer as published,
               count(*) filter (
                 where access <> 'withdrawn' and not ${IS_PUBLIC} and ${IS_PUBLISHABLE}
               )::integer as publishable
        from capture_versions where site_id = ${siteId}`,
  );
}

export const IS_PUBLISHABLE = sql`(
  capture_versions.kind in ('crawl', 'import') and home_url is not null
  and status not in ('queued', 'running', 'interrupted')
)`;

/** The last version before this one that holds something to compare with. */
export function findPrevious(db: Db, version: Version): Promise<Version | undefined> {
  const { id, siteId, kind, datedAt } = version;
  const kinds = kind === 'crawl' || kind === 'import' ? ['crawl', 'import'] : [kind];
  return firstRow<Version>(
    db,
    sql`${VERSIONS}
        where site_id = ${siteId} and (dated_at, id) < (${datedAt}, ${id})
          and kind = any(${kinds}) and documents > 0
        order by dated_at desc, id desc limit 1`,
  );
}

/** A site has one crawl at a time, so this may give the one that is not finished yet. */
export function addVersion(db: Db, version: NewVersion): Promise<Version> {
  const { siteId, kind, plan, datedAt, origin, runId } = version;
  return oneRow<Version>(
    db,
    sql`insert into capture_versions (site_id, kind, plan, dated_at, origin, run_id)
        values (${siteId}, ${kind}, ${JSON.stringify(plan)}, ${datedAt},
                ${origin && JSON.stringify(origin)}, ${runId})
        on conflict (site_id)
          where kind in ('crawl', 'objects') and status in ('queued', 'running', 'interrupted')
        do update set
          run_id = excluded.run_id,
          status = case capture_versions.status when 'running' then 'running' else 'queued' end
        returning ${COLUMNS}`,
  );
}

export async function markRunning(db: Db, { id, plan }: Version): Promise<void> {
  await run(
    db,
    sql`update capture_versions
        set status = 'running', plan = ${JSON.stringify(plan)},
            stop_reason = nullif(stop_reason, 'interrupted')
        where id = ${id}`,
  );
}

/** Whichever process has the version in hand sees this, and ends it. */
export async function askToCancel(db: Db, id: number): Promise<void> {
  await run(
    db,
    sql`update capture_versions set stop_reason = 'cancelled'
        where id = ${id} and status in ('queued', 'running', 'interrupted')`,
  );
}

export async function markEnded(
  db: Db,
  { id, plan }: Version,
  { status, stopReason, problem }: Ending,
  seconds: number,
): Promise<void> {
  await run(
    db,
    sql`update capture_versions
        set status = ${status}, stop_reason = ${stopReason}, seconds = greatest(seconds, ${seconds}),
            problem = ${problem && JSON.stringify({ key: problem.key, values: problem.values })},
            dated_at = coalesce(
              (select min(captured_at) from captures where version_id = ${id} and kind = 'import'),
              dated_at
            ),
            home_url = (
              select url from captures where version_id = ${id} and captures.status < 400
                and exists (
                  select from captures where version_id = ${id} and (status < 300 or is_revisit)
                )
              order by array_position(${plan.seeds}::text[], url::text), media_type <> 'text/html',
                       file_id, start
              limit 1
            )
        where id = ${id}`,
  );
}
