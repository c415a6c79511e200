import { resolveArchiveNames } from '../catalog/archives/names.js';
import { Refusal } from '../platform/refusal.js';
import { type Db, rows, sql } from '../platform/sql.js';
import type { User } from './users.js';

type Limited = Pick<User, 'archiveIds'>;

/** Gives, for any of these accounts, the names of the archives that it is limited to. */
export async function archiveNamer(
  db: Db,
  accounts: Limited[],
): Promise<(account: Limited) => string | undefined> {
  const names = await namesOf(
    db,
    accounts.flatMap(({ archiveIds }) => archiveIds ?? []),
  );
  return ({ archiveIds }) => archiveIds?.map((id) => names.get(id) ?? id).join('; ');
}

/** The ids of archives given by id or by name, or null for none. Each has to exist. */
export async function findArchiveIds(db: Db, given: string[]): Promise<string[] | null> {
  if (given.length === 0) return null;
  const byName = await resolveArchiveNames(db, given);
  const known = await namesOf(db, [...given, ...byName.values()]);
  return given.map((name) => {
    const id = known.has(name) ? name : (byName.get(name) ?? '');
    if (!known.has(id)) throw new Refusal('accounts.noSuchArchive', { name });
    return id;
  });
}

async function namesOf(db: Db, ids: string[]): Promise<Map<string, string>> {
  const found = await rows<{ id: string; name: string }>(
    db,
    sql`select id, name from archives where id = any(${ids})`,
  );
  return new Map(found.map(({ id, name }) => [id, name]));
}
