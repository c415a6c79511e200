import { type Db, firstRow, run, sql } from '../../platform/sql.js';
import { DEFAULT_PLAN } from '../plan.js';
import { type CaptureSite, SITES } from '../sites.js';

export type Keeping = Pick<CaptureSite, 'keepsResponses' | 'keepsObjects'>;

/** Where what is kept of a source goes, if anything ever was to be. */
export function findSourceSite(db: Db, sourceId: number): Promise<CaptureSite | undefined> {
  return firstRow<CaptureSite>(db, sql`${SITES} where source_id = ${sourceId}`);
}

export async function setKeeping(
  db: Db,
  source: { id: number; name: string },
  { keepsResponses, keepsObjects }: Keeping,
): Promise<void> {
  if (!keepsResponses && !keepsObjects && !(await findSourceSite(db, source.id))) return;
  await run(
    db,
    sql`insert into capture_sites (kind, name, plan, source_id, keeps_responses, keeps_objects)
        values ('source', ${source.name}, ${JSON.stringify(DEFAULT_PLAN)}, ${source.id},
                ${keepsResponses}, ${keepsObjects})
        on conflict (source_id) do update
        set name = excluded.name, keeps_responses = excluded.keeps_responses,
            keeps_objects = excluded.keeps_objects`,
  );
}
