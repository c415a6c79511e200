import { LEVELS } from '../../description/levels.js';
import { dublinCore, storedDublinCore } from '../../formats/dc/write.js';
import { eadUnit } from '../../formats/ead/write.js';
import type { Links } from '../../formats/format.js';
import { SERVED_FORMATS } from '../../formats/served.js';
import { digestOfText } from '../../platform/digest.js';
import {
  firstRow,
  rowsOf,
  rowsWithLong,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import { writeXml } from '../../xml/write.js';
import { NO_ARCHIVE_SET } from '../archive-id.js';
import { takeDatestamp } from '../clock.js';
import type { DerivedUnit } from './derive.js';

/*
 * A write gathers its records here, and they get their datestamp as its last step.
 * A row without a digest is a deletion.
 */
export const PENDING_RECORDS = sql`
  create temporary table if not exists pending_records (
    prefix text collate "C",
    unit_id text collate "C",
    digest text,
    is_forced boolean,
    parent_id text collate "C",
    archive_set text collate "C",
    fonds_set text collate "C",
    level_set text collate "C",
    xml text,
    primary key (unit_id, prefix)
  ) on commit delete rows`;

const UNIT_FORMATS = SERVED_FORMATS.filter((format) => format.scope === 'unit');
const FINDING_AID_FORMATS = SERVED_FORMATS.filter((format) => format.scope === 'findingAid');

/** Digests must not depend on the address at which the catalogue happens to be served. */
const BARE_LINKS: Links = { page: (id) => id, identifier: (id) => id };

const CONTENT = sql`digest, parent_id, archive_set, fonds_set, level_set, xml`;
const NEW_CONTENT = sql`excluded.digest, excluded.parent_id, excluded.archive_set,
                        excluded.fonds_set, excluded.level_set, excluded.xml`;

export function queueingRecords(units: DerivedUnit[]): Sql {
  return queueing(units.flatMap(recordsOf));
}

export async function queueTombstones(db: Transaction, ids: string[]): Promise<void> {
  const tombstones = ids.flatMap((id) =>
    UNIT_FORMATS.map(({ prefix }) => ({ row: { prefix, unit_id: id } })),
  );
  if (ids.length > 0) await run(db, queueing(tombstones));
}

interface Pending {
  row: object;
  xml?: string;
}

function queueing(records: Pending[]): Sql {
  const batch = rowsWithLong(
    sql`pending_records`,
    records.map(({ row }) => row),
    records.map(({ xml = '' }) => xml),
  );
  return sql`insert into pending_records (prefix, unit_id, ${CONTENT})
             select prefix, unit_id, digest, parent_id, archive_set, fonds_set, level_set, long
             from ${batch}
             on conflict (unit_id, prefix) do update set (${CONTENT}) = (${NEW_CONTENT})`;
}

function recordsOf(unit: DerivedUnit): Pending[] {
  const { id, parentId, description, lineage } = unit;
  const { level } = description;
  const sets = {
    archive_set: lineage.rootArchiveId ?? NO_ARCHIVE_SET,
    fonds_set: lineage.rootId,
    level_set: level && (LEVELS.includes(level) ? level : 'otherlevel'),
  };
  return UNIT_FORMATS.map((format) => {
    const xml =
      format === dublinCore ? storedDublinCore(description, lineage.effective) : undefined;
    const served = xml ?? writeXml(format.write(unit, lineage.effective, BARE_LINKS));
    const digest = digestOfText(served, parentId, sets);
    return {
      row: { prefix: format.prefix, unit_id: id, parent_id: parentId, digest, ...sets },
      xml,
    };
  });
}

/** Publishes the pending records. Only those that differ from what is served get the new datestamp. */
export async function stampRecords(db: Transaction): Promise<void> {
  if (!(await firstRow(db, sql`select from pending_records limit 1`))) return;
  await queueFindingAids(db);
  const datestamp = await takeDatestamp(db);
  await run(
    db,
    sql`update records set digest = null, xml = null, parent_id = null, datestamp = ${datestamp}
        from pending_records as pending
        where (records.unit_id, records.prefix) = (pending.unit_id, pending.prefix)
          and pending.digest is null and not records.is_deleted`,
  );
  await run(
    db,
    sql`insert into records (prefix, unit_id, datestamp, ${CONTENT})
        select prefix, unit_id, ${datestamp}::timestamptz, ${CONTENT}
        from pending_records as pending
        where digest is not null and (is_forced or not exists (
          select from records
          where (records.unit_id, records.prefix) = (pending.unit_id, pending.prefix)
            and records.digest = pending.digest
        ))
        on conflict (unit_id, prefix) do update
        set (datestamp, ${CONTENT}) = (excluded.datestamp, ${NEW_CONTENT})`,
  );
}

/**
 * A unit's `ead` record holds all that a finding aid says of it, its place included. So a
 * finding aid changes exactly when one of those enters it, leaves it or changes.
 */
async function queueFindingAids(db: Transaction): Promise<void> {
  const formats = FINDING_AID_FORMATS.map(({ prefix, version }) => ({
    prefix,
    digest: `v${version}`,
  }));
  await run(
    db,
    sql`with touched as (
          select root_id, bool_or(pending.digest is distinct from old.digest) as is_changed
          from pending_records as pending
          left join records as old
            on (old.unit_id, old.prefix) = (pending.unit_id, pending.prefix) and not old.is_deleted
          cross join unnest(array[pending.fonds_set, old.fonds_set]) as root_id
          where pending.prefix = ${eadUnit.prefix} and root_id is not null
          group by root_id
        )
        insert into pending_records (prefix, unit_id, digest, is_forced, archive_set, fonds_set, level_set)
        select format.prefix, touched.root_id,
               case when top.parent_id is null and top.digest is not null then format.digest end,
               is_changed, top.archive_set, top.fonds_set, top.level_set
        from touched
        cross join lateral (
          select true as is_pending, digest, parent_id, archive_set, fonds_set, level_set
          from pending_records where unit_id = root_id and prefix = ${eadUnit.prefix}
          union all
          select false, digest, parent_id, archive_set, fonds_set, level_set
          from records where unit_id = root_id and prefix = ${eadUnit.prefix}
          order by is_pending desc limit 1
        ) as top
        cross join ${rowsOf(sql`pending_records`, formats)} as format`,
  );
}
