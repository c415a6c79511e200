import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent } from '../../../platform/files/disk.js';
import { rows, run, sql } from '../../../platform/sql.js';
import { type Context, removeUpload, uploadsFolder } from './store.js';

/** Long enough to come back after a weekend. */
export const WAITING_DAYS = 4;
const REMEMBERED_DAYS = 90;
const HOUR_MS = 3_600_000;

/** Clears the uploads that nobody confirmed, old reports, and files that have lost their row. */
export async function sweepImports({ db, env, now }: Context): Promise<void> {
  const ago = (hours: number): Date => new Date(now().getTime() - hours * HOUR_MS);
  await run(
    db,
    sql`update imports set state = 'expired', stored_as = null, outcome = null, sample = null
        where stored_as is not null and changed_at < ${ago(24 * WAITING_DAYS)}`,
  );
  await run(db, sql`delete from imports where changed_at < ${ago(24 * REMEMBERED_DAYS)}`);

  const names = (await ifPresent(readdir(uploadsFolder(env)))) ?? [];
  const unclaimed = await rows<{ name: string }>(
    db,
    sql`select unnest(${names}::text[]) as name except select stored_as from imports`,
  );
  for (const { name } of unclaimed) {
    const status = await ifPresent(stat(path.join(uploadsFolder(env), name)));
    // A file is put in place just before its row is written.
    if (status && status.mtime < ago(1)) await removeUpload(env, name);
  }
}
