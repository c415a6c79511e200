import { type Db, rows, run, sql } from '../../platform/sql.js';
import { archiveIdOf } from '../archive-id.js';

/** The id of the archive that each name stands for, be it the archive's first name or a later one. */
export async function resolveArchiveNames(db: Db, names: string[]): Promise<Map<string, string>> {
  const made = [...new Set(names)].map((name) => ({ name, id: archiveIdOf(name) }));
  if (made.length === 0) return new Map();
  const later = await rows<{ name_id: string; archive_id: string }>(
    db,
    sql`select name_id, archive_id from archive_names where name_id = any(${made.map(({ id }) => id)})`,
  );
  const renamed = new Map(later.map(({ name_id, archive_id }) => [name_id, archive_id]));
  return new Map(made.map(({ name, id }) => [name, renamed.get(id) ?? id]));
}

export async function addArchiveName(db: Db, archiveId: string, name: string): Promise<void> {
  await run(
    db,
    sql`insert into archive_names (name_id, archive_id) values (${archiveIdOf(name)}, ${archiveId})
        on conflict do nothing`,
  );
}
