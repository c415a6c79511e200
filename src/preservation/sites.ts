import { type Editor, withinReach } from '../catalog/edit/editor.js';
import type { Slice } from '../catalog/search/criteria.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../platform/sql.js';
import { DEFAULT_PLAN, type Plan } from './plan.js';

export const SCHEDULES = ['manual', 'daily', 'weekly', 'monthly', 'quarterly', 'yearly'] as const;

/** What an archivist decides about a site. One without seeds only receives imported files. */
export interface SiteSettings {
  name: string;
  archiveId: string | null;
  plan: Plan;
  schedule: (typeof SCHEDULES)[number];
}

export interface CaptureSite extends SiteSettings {
  id: number;
  kind: 'web' | 'source';
  archiveName: string | null;
  unitId: string | null;
  sourceId: number | null;
  keepsResponses: boolean;
  keepsObjects: boolean;
  nextAt: Date | null;
}

/** A site that has never been captured is due at once. */
const NEXT_AT = sql`
  case when schedule <> 'manual' and plan -> 'seeds' <> '[]' then coalesce(
    (select max(dated_at) from capture_versions where site_id = capture_sites.id and kind = 'crawl')
      + case schedule
          when 'daily' then interval '1 day' when 'weekly' then '7 days'
          when 'monthly' then '1 month' when 'quarterly' then '3 months' else '1 year'
        end,
    date_trunc('minute', now())
  ) end`;

export const SITES = sql`
  select id, kind, name, archive_id as "archiveId", plan, schedule, unit_id as "unitId",
         source_id as "sourceId", keeps_responses as "keepsResponses",
         keeps_objects as "keepsObjects", ${NEXT_AT} as "nextAt",
         (select name from archives where archives.id = archive_id) as "archiveName"
  from capture_sites`;

export function findSite(db: Db, id: number): Promise<CaptureSite | undefined> {
  return firstRow<CaptureSite>(db, sql`${SITES} where id = ${id}`);
}

export function listDueSites(db: Db, now: Date): Promise<CaptureSite[]> {
  return rows<CaptureSite>(db, sql`${SITES} where ${NEXT_AT} <= ${now}`);
}

export async function listSites(
  db: Db,
  editor: Editor,
  { offset, limit }: Slice,
): Promise<{ sites: CaptureSite[]; total: number }> {
  const where = sql`where ${withinReach(editor)}`;
  const order = sql`order by kind desc, lower(name), id offset ${offset} limit ${limit}`;
  const count = sql`select count(*)::integer as total from capture_sites ${where}`;
  return {
    sites: await rows<CaptureSite>(db, sql`${SITES} ${where} ${order}`),
    ...(await oneRow<{ total: number }>(db, count)),
  };
}

export async function addSite(db: Db, settings: SiteSettings): Promise<CaptureSite> {
  const { name, archiveId, plan, schedule } = settings;
  const { id } = await oneRow<{ id: number }>(
    db,
    sql`insert into capture_sites (kind, name, archive_id, plan, schedule)
        values ('web', ${name}, ${archiveId}, ${JSON.stringify(plan)}, ${schedule}) returning id`,
  );
  return oneRow<CaptureSite>(db, sql`${SITES} where id = ${id}`);
}

export async function changeSite(db: Db, id: number, settings: SiteSettings): Promise<void> {
  const { name, archiveId, plan, schedule } = settings;
  await run(
    db,
    sql`update capture_sites
        set name = ${name}, archive_id = ${archiveId}, plan = ${JSON.stringify(plan)},
            schedule = ${schedule}
        where id = ${id}`,
  );
}

/** Only a site that holds nothing can go. Tells whether it did. */
export async function removeEmptySite(db: Db, id: number): Promise<boolean> {
  const removed = await run(
    db,
    sql`delete from capture_sites
        where id = ${id} and not exists (
          select from capture_versions
          where site_id = ${id} and (
            status in ('queued', 'running', 'interrupted')
            or exists (select from warc_files where version_id = capture_versions.id)
          )
        )`,
  );
  return removed > 0;
}

/** The site that has this seed, or a new one. Either way the operator has vouched for its host. */
export async function registerSite(db: Db, seed: string): Promise<CaptureSite> {
  const { origin, hostname, host, pathname } = new URL(seed);
  const known = await firstRow<CaptureSite>(
    db,
    sql`${SITES} where plan -> 'seeds' @> ${JSON.stringify([seed])}::jsonb order by id limit 1`,
  );
  if (known) {
    const trusted = { ...known, plan: { ...known.plan, trustedOrigin: origin } };
    await changeSite(db, known.id, trusted);
    return trusted;
  }
  // The delay is a courtesy to other people's servers.
  const isThisMachine = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  const delayMs = isThisMachine ? 0 : DEFAULT_PLAN.delayMs;
  const plan = { ...DEFAULT_PLAN, seeds: [seed], delayMs, trustedOrigin: origin };
  const name = host + pathname.replace(/\/[^/]*$/, '');
  return addSite(db, { name, archiveId: null, plan, schedule: 'manual' });
}

/** The site that receives the imported files of a host. */
export async function siteForImports(
  db: Db,
  name: string,
  archiveId: string | null,
): Promise<CaptureSite> {
  const known = await firstRow<CaptureSite>(
    db,
    sql`${SITES}
        where kind = 'web' and name = ${name} and archive_id is not distinct from ${archiveId}
        order by id limit 1`,
  );
  return known ?? addSite(db, { name, archiveId, plan: DEFAULT_PLAN, schedule: 'manual' });
}
