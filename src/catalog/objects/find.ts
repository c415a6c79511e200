import type { UploadedFile } from '../../description/description.js';
import { type Db, firstRow, rows, sql } from '../../platform/sql.js';
import { isId } from '../ids.js';

export interface HeldFile {
  file: UploadedFile;
  archiveId: string | null;
  isPublic: boolean;
}

/** A file is only ever reached through a unit that holds it now, and is as public as that unit. */
export async function findHeldFile(
  db: Db,
  unitId: string,
  sha256: string,
): Promise<HeldFile | undefined> {
  if (!isId(unitId) || !/^[0-9a-f]{64}$/.test(sha256)) return undefined;
  return firstRow<HeldFile>(
    db,
    sql`select object -> 'file' as file, archive_id as "archiveId", is_public as "isPublic"
        from units
        cross join jsonb_array_elements(description -> 'digitalObjects') as object
        where units.id = ${unitId} and object -> 'file' ->> 'sha256' = ${sha256}
        limit 1`,
  );
}

export interface Holder {
  sha256: string;
  fileName: string;
  unitId: string;
}

/** For each of these uploads, one unit that holds it now. It reads every local unit. */
export async function findHolders(db: Db, sha256s: string[]): Promise<Holder[]> {
  if (sha256s.length === 0) return [];
  return rows<Holder>(
    db,
    sql`select distinct on (1)
               object -> 'file' ->> 'sha256' as sha256,
               object -> 'file' ->> 'name' as "fileName",
               units.id as "unitId"
        from units
        cross join jsonb_array_elements(description -> 'digitalObjects') as object
        where source_id is null and object -> 'file' ->> 'sha256' = any(${sha256s}::text[])
        order by 1, units.id`,
  );
}
