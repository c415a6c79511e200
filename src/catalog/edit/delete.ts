import { Refusal } from '../../platform/refusal.js';
import { type Db, oneRow, run, sql, type Transaction } from '../../platform/sql.js';
import { HEADING } from '../browse.js';
import { ancestorsOf, subtreesOf } from '../hierarchy.js';
import { listIds } from '../ids.js';
import { writeCatalog } from '../write/writer.js';
import type { Editor } from './editor.js';
import { addRevisions, keepImportedState } from './revisions.js';
import { lockChangeable, surveyOwn } from './rules.js';

/** Deletes a subtree so that it can be restored, provided that it has the size that was confirmed. */
export function deleteUnit(db: Db, editor: Editor, id: string, confirmed: number): Promise<void> {
  return writeCatalog(db, async (writer) => {
    await lockChangeable(writer.db, editor, id);
    const { total } = await surveyOwn(writer.db, editor, id);
    if (total !== confirmed) throw new Refusal('editor.refused.otherCount');
    await keepDeleted(writer.db, id, editor.name);
    await writer.remove([id]);
  });
}

/** Copies a subtree that is about to be deleted. No unit of it leaves the database. */
export async function keepDeleted(db: Transaction, id: string, author?: string): Promise<void> {
  await keepImportedState(db, [id]);
  await addRevisions(db, [id], { kind: 'deleted', author });
  const deletion = await oneRow<{ id: number }>(
    db,
    sql`insert into deletions (unit_id, heading, ancestor_ids, archive_id, author)
        select id, ${HEADING},
               array(select id from (${ancestorsOf(id)}) as above order by distance),
               archive_id, ${author}
        from units where id = ${id}
        returning id`,
  );
  const columns = sql`depth, parent_id, position, status, description, internal, archive_id`;
  const size = await run(
    db,
    sql`insert into deleted_units (id, deletion_id, ${columns})
        select id, ${deletion.id}, unit.*
        from (select id from ${subtreesOf([id], sql`depth`)} as subtree) as doomed
        cross join lateral (select ${columns} from units where id = doomed.id offset 0) as unit
        on conflict (id) do update
        set (deletion_id, ${columns}) = (select deletion_id, ${columns} from (select excluded.*) as new)`,
  );
  await run(db, sql`update deletions set size = ${size} where id = ${deletion.id}`);
}

/** Forgets the deleted copies of units that are in the catalogue again, and tells which they are. */
export async function forgetDeleted(db: Transaction, ids: string[]): Promise<string[]> {
  const back = await listIds(
    db,
    sql`with back as (delete from deleted_units where id = any(${ids}) returning id, deletion_id),
        smaller as (
          update deletions set size = size - returned
          from (select deletion_id, count(*) as returned from back group by deletion_id) as counted
          where id = deletion_id
        )
        select id from back order by id`,
  );
  if (back.length > 0) await run(db, sql`delete from deletions where size = 0`);
  return back;
}
