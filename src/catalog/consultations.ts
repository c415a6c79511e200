import { type Db, run, sql } from '../platform/sql.js';
import { findPlacedUnits, type PlacedUnit } from './browse.js';
import { listIds } from './ids.js';

export async function countConsultation(db: Db, unitId: string): Promise<void> {
  await run(
    db,
    sql`insert into consultations (unit_id, count) values (${unitId}, 1)
        on conflict (unit_id) do update set count = consultations.count + 1`,
  );
}

export async function listMostConsulted(db: Db, limit: number): Promise<PlacedUnit[]> {
  const most = await listIds(
    db,
    sql`select unit_id as id from consultations join search_entries using (unit_id)
        order by count desc, unit_id limit ${limit}`,
  );
  return findPlacedUnits(db, most);
}
