import {
  batchesBySize,
  type Db,
  firstRow,
  oneRow,
  rows,
  run,
  type Sql,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import type { Heading } from '../browse.js';
import { isId } from '../ids.js';
import type { Slice } from '../search/criteria.js';
import type { Unit } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import { writeCatalog } from '../write/writer.js';
import { type Editor, Forbidden, Missing, RELEASED, withinReach } from './editor.js';
import type { Content } from './held-unit.js';
import { withArchive } from './move.js';
import { positionAt } from './place.js';
import { addRevisions } from './revisions.js';
import { loadParent, requireStillOwn } from './rules.js';

export interface Deletion {
  id: number;
  heading: Heading;
  size: number;
  author: string | null;
  deletedAt: Date;
  archiveName: string | null;
  /** The nearest first. */
  ancestorIds: string[];
  /** The nearest ancestor that still exists, under which it would return. */
  homeId: string | null;
}

const COLUMNS = sql`
  id, heading, size, author, deleted_at as "deletedAt", ancestor_ids as "ancestorIds",
  (select name from archives where archives.id = archive_id) as "archiveName",
  (select id from units where id = any(ancestor_ids)
   order by array_position(ancestor_ids, id) limit 1) as "homeId"`;

/** The newest first. */
export function listDeletions(db: Db, editor: Editor, slice: Slice): Promise<Deletion[]> {
  return rows<Deletion>(
    db,
    sql`select ${COLUMNS} from deletions where ${withinReach(editor)}
        order by id desc limit ${slice.limit} offset ${slice.offset}`,
  );
}

export interface DeletedContent extends Content {
  deletion: Deletion;
}

/** What a deleted unit said, and the deletion that took it. */
export async function findDeleted(
  db: Db,
  editor: Editor,
  unitId: string,
): Promise<DeletedContent | undefined> {
  if (!isId(unitId)) return undefined;
  const unit = await firstRow<Content & { deletionId: number }>(
    db,
    sql`select description, internal, deletion_id as "deletionId" from deleted_units
        where id = ${unitId} and ${withinReach(editor)}`,
  );
  const deletion = unit && (await firstRow<Deletion>(db, deletionFor(editor, unit.deletionId)));
  return deletion && { ...unit, deletion };
}

function deletionFor(editor: Editor, id: number): Sql {
  return sql`select ${COLUMNS} from deletions where id = ${id} and ${withinReach(editor)}`;
}

export interface Restored {
  heading: Heading;
  /** Its parent has gone too, so it is under another. */
  isElsewhere: boolean;
}

/** Brings back a deleted subtree with its ids, order and statuses. */
export function restoreDeletion(db: Db, editor: Editor, id: number): Promise<Restored> {
  return writeCatalog(db, async (writer) => {
    const { heading, homeId, archiveName } = await lockDeletion(writer.db, editor, id);
    if (homeId !== null) await loadParent(writer.db, editor, homeId);
    await requireAllOwn(writer.db, editor, id);

    const parentsFirst = sql`
      select id, pg_column_size(description) as bytes from deleted_units
      where deletion_id = ${id} and not exists (select from units where units.id = deleted_units.id)
      order by depth, id`;
    const tops: string[] = [];
    let isElsewhere = false;
    for await (const batch of batchesBySize<Sized>(writer.db, parentsFirst)) {
      const units = await loadDeleted(writer.db, batch);
      for (const unit of units) {
        if (unit.isTop) tops.push(unit.id);
        if (!unit.isOrphan) continue;
        isElsewhere = true;
        // The parent that it had may have hidden it, or given it its conditions of access.
        if (unit.status === 'published') unit.status = 'draft';
        unit.parentId = homeId;
        unit.position = await positionAt(writer.db, { parentId: homeId });
        if (homeId === null) unit.description = withArchive(unit.description, archiveName);
      }
      await writer.put(units);
    }

    for (const top of tops) await requireStillOwn(writer.db, editor, top);
    await addRevisions(writer.db, tops, { kind: 'restored', author: editor.name });
    await run(writer.db, sql`delete from deletions where id = ${id}`);
    return { heading, isElsewhere };
  });
}

/** The trees first, as an import takes them. It may have gone by the time that they are free. */
async function lockDeletion(db: Transaction, editor: Editor, id: number): Promise<Deletion> {
  const query = deletionFor(editor, id);
  const seen = await firstRow<Deletion>(db, query);
  if (seen) await lockTrees(db, [seen.heading.id, ...seen.ancestorIds]);
  const deletion = await firstRow<Deletion>(db, sql`${query} for update of deletions`);
  if (!deletion) throw new Missing();
  return deletion;
}

async function requireAllOwn(db: Db, editor: Editor, id: number): Promise<void> {
  const { isReleased, isForeign } = await oneRow<{ isReleased: boolean; isForeign: boolean }>(
    db,
    sql`select bool_or(status = any(${RELEASED})) as "isReleased",
               bool_or(not ${withinReach(editor)}) as "isForeign"
        from deleted_units where deletion_id = ${id}`,
  );
  if (isForeign) throw new Forbidden('editor.refused.holdsOtherArchive');
  if (isReleased && !editor.mayPublish) throw new Forbidden('editor.refused.holdsPublished');
}

interface Sized {
  id: string;
  bytes: number;
}

interface DeletedUnit extends Unit {
  /** Its parent was not deleted with it, or has come back by an import. */
  isTop: boolean;
  /** Nor does its parent exist. */
  isOrphan: boolean;
}

function loadDeleted(db: Db, batch: Sized[]): Promise<DeletedUnit[]> {
  return rows<DeletedUnit>(
    db,
    sql`select id, parent_id as "parentId", position, status, null as "sourceId", description,
               internal, is_top as "isTop",
               is_top and parent_id is not null
                 and not exists (select from units where id = own.parent_id) as "isOrphan"
        from deleted_units as own
        cross join lateral (
          select (select deletion_id from deleted_units where id = own.parent_id)
                 is distinct from own.deletion_id as is_top
        ) as place
        where id = any(${batch.map(({ id }) => id)})
        order by depth, id`,
  );
}
