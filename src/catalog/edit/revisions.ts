import { type Db, firstRow, oneRow, rows, run, type Sql, sql } from '../../platform/sql.js';
import { listIds } from '../ids.js';
import type { Slice } from '../search/criteria.js';
import type { Status, Unit } from '../unit.js';
import type { Content } from './held-unit.js';

export type RevisionKind =
  'imported' | 'created' | 'edited' | 'moved' | 'status' | 'deleted' | 'restored';

/** What was done, and by whom. An import has no author. */
export interface Deed {
  kind: RevisionKind;
  author?: string;
  comment?: string;
}

export interface RevisionHeading {
  /** Counted from 1 for each unit. */
  number: number;
  kind: RevisionKind;
  author: string | null;
  savedAt: Date | null;
  comment: string | null;
  status: Status;
}

export type Revision = RevisionHeading & Content & Pick<Unit, 'parentId' | 'position'>;

const STATE = sql`parent_id, position, status, description, internal`;

/** Whether a row of `units` is as its last revision left it. */
export const IS_AS_REVISED = sql`coalesce((
  select kind <> 'deleted' and (${STATE}) is not distinct from
         (units.parent_id, units.position, units.status, units.description, units.internal)
  from revisions where unit_id = units.id order by id desc limit 1
), false)`;

/** Before a change: keeps the state that an import gave these units, if no revision has it. */
export async function keepImportedState(db: Db, ids: string[]): Promise<void> {
  await run(
    db,
    sql`insert into revisions (unit_id, kind, ${STATE})
        select id, 'imported', ${STATE} from units where id = any(${ids}) and not ${IS_AS_REVISED}`,
  );
}

/** After a change: keeps the state that these units have now. */
export async function addRevisions(db: Db, ids: string[], deed: Deed): Promise<void> {
  if (ids.length === 0) return;
  await run(
    db,
    sql`insert into revisions (unit_id, kind, author, comment, saved_at, ${STATE})
        select id, ${deed.kind}, ${deed.author}, ${deed.comment}, clock_timestamp(), ${STATE}
        from units where id = any(${ids})`,
  );
}

/** Those among these units that have a history. */
export function revisedAmong(db: Db, ids: string[]): Promise<string[]> {
  return listIds(db, sql`select distinct unit_id as id from revisions where unit_id = any(${ids})`);
}

/** A unit's revisions and, as the last, its present state if that is in none of them. */
function historyOf(unitId: string): Sql {
  return sql`(
    select row_number() over (order by id nulls last)::integer as number, *
    from (
      select id, kind, author, saved_at, comment, ${STATE}
      from revisions where unit_id = ${unitId}
      union all
      select null, 'imported', null, null, null, ${STATE}
      from units where id = ${unitId} and not ${IS_AS_REVISED}
    ) as states
  ) as history`;
}

const HEADING = sql`number, kind, author, saved_at as "savedAt", comment, status`;

/** The newest first. The first one's number is how many there are. */
export function listRevisions(db: Db, unitId: string, slice: Slice): Promise<RevisionHeading[]> {
  return rows<RevisionHeading>(
    db,
    sql`select ${HEADING} from ${historyOf(unitId)}
        order by number desc limit ${slice.limit} offset ${slice.offset}`,
  );
}

export async function countRevisions(db: Db, unitId: string): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from ${historyOf(unitId)}`,
  );
  return total;
}

export function findRevision(
  db: Db,
  unitId: string,
  number: number,
): Promise<Revision | undefined> {
  return firstRow<Revision>(
    db,
    sql`select ${HEADING}, parent_id as "parentId", position, description, internal
        from ${historyOf(unitId)} where number = ${number}`,
  );
}

/** The last change of a unit's status, which may carry a reviewer's comment. */
export function findLastDecision(db: Db, unitId: string): Promise<RevisionHeading | undefined> {
  return firstRow<RevisionHeading>(
    db,
    sql`select ${HEADING} from ${historyOf(unitId)} where kind = 'status'
        order by number desc limit 1`,
  );
}

export async function findLastRevision(
  db: Db,
  unitId: string,
): Promise<RevisionHeading | undefined> {
  return (await listRevisions(db, unitId, { offset: 0, limit: 1 }))[0];
}
