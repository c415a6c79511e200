import { type Db, rows, sql } from '../../platform/sql.js';
import { type Lineage, loadLineages } from '../lineage.js';
import type { Status, Unit } from '../unit.js';

/* A unit is withheld if it was withdrawn and nobody has published it since. No file undoes that. */

/** The withheld ones among these units, each with its last status. */
export async function withheldAmong(db: Db, ids: string[]): Promise<Map<string, Status>> {
  if (ids.length === 0) return new Map();
  const found = await rows<{ id: string; status: Status }>(
    db,
    sql`select unit_id as id, (array_agg(status order by id desc))[1] as status
        from revisions where unit_id = any(${ids})
        group by unit_id
        having max(id) filter (where status = 'withdrawn')
               > coalesce(max(id) filter (where status = 'published'), 0)
        order by unit_id`,
  );
  return new Map(found.map(({ id, status }) => [id, status]));
}

/** Those of these units that, if put, would leave a withheld ancestor behind. */
export async function findUncovered(db: Db, units: Unit[]): Promise<string[]> {
  const hidden = await rows<Pick<Unit, 'id' | 'parentId'>>(
    db,
    sql`select id, parent_id as "parentId" from units
        where id = any(${units.map(({ id }) => id)}) and not is_public`,
  );
  const parents = new Map(hidden.map(({ id, parentId }) => [id, parentId]));
  const unmoved = units.flatMap((unit) => {
    const parentId = parents.get(unit.id);
    return parentId && parentId !== unit.parentId ? [{ ...unit, parentId }] : [];
  });
  if (unmoved.length === 0) return [];

  const [before, after] = [await loadLineages(db, unmoved), await loadLineages(db, units)];
  const moves = unmoved.map(({ id }) => {
    const kept = new Set(idsAbove(after(id)));
    return { id, left: idsAbove(before(id)).filter((above) => !kept.has(above)) };
  });
  const withheld = await withheldAmong(db, [...new Set(moves.flatMap(({ left }) => left))]);
  return moves.filter(({ left }) => left.some((id) => withheld.has(id))).map(({ id }) => id);
}

function idsAbove({ parent }: Lineage): string[] {
  const ids = [];
  for (let above = parent; above; above = above.parent) ids.push(above.id);
  return ids;
}
