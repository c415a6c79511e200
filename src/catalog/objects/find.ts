import type { UploadedFile } from '../../description/description.js';
import { type Db, firstRow, sql } from '../../platform/sql.js';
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
