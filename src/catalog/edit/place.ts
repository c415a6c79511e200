import { Refusal } from '../../platform/refusal.js';
import { type Db, firstRow, oneRow, sql } from '../../platform/sql.js';
import { FIRST_POSITION, positionBetween } from '../positions.js';

/** Where a unit goes. Without `afterId` or `isFirst`, it is its parent's last child. */
export interface Place {
  parentId: string | null;
  /** The sibling that it follows. */
  afterId?: string;
  isFirst?: boolean;
}

/** The position for a place. If the sibling to follow has left, it is the last. */
export async function positionAt(db: Db, { parentId, afterId, isFirst }: Place): Promise<string> {
  // Top-level units are listed by title.
  if (parentId === null) return FIRST_POSITION;
  if (isFirst) return positionAbove(db, parentId, null);
  const { before } = await oneRow<{ before: string | null }>(
    db,
    sql`select coalesce(
          (select position from units where id = ${afterId} and parent_id = ${parentId}),
          (select max(position) from units where parent_id = ${parentId})
        ) as before`,
  );
  return positionAbove(db, parentId, before);
}

async function positionAbove(db: Db, parentId: string, before: string | null): Promise<string> {
  const { after } = await oneRow<{ after: string | null }>(
    db,
    sql`select min(position) as after from units
        where parent_id = ${parentId} and position > ${before ?? ''}`,
  );
  return positionBetween(before, after);
}

export type Step = 'up' | 'down';

/** The position just beyond a unit's next sibling, up or down. */
export async function positionBeyond(
  db: Db,
  { id, parentId, position }: { id: string; parentId: string; position: string },
  step: Step,
): Promise<string> {
  const [beyond, order] = step === 'up' ? [sql`<`, sql`desc`] : [sql`>`, sql`asc`];
  const neighbour = await firstRow<{ near: string; far: string | null }>(
    db,
    sql`select position as near, (
          select position from units
          where parent_id = ${parentId} and position ${beyond} sibling.position
          order by position ${order} limit 1
        ) as far
        from units as sibling
        where parent_id = ${parentId} and (position, id) ${beyond} (${position}, ${id})
        order by position ${order}, id ${order} limit 1`,
  );
  if (!neighbour) throw new Refusal('editor.refused.atEnd');
  const { near, far } = neighbour;
  return step === 'up' ? positionBetween(far, near) : positionBetween(near, far);
}
