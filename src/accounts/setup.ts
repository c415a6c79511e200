import { takeLock } from '../platform/locks.js';
import { Refusal } from '../platform/refusal.js';
import { hashSecret, newSecret } from '../platform/secrets.js';
import { type Db, firstRow, run, sql } from '../platform/sql.js';
import { createUser, type NewUser, type User } from './users.js';

export async function hasAdministrator(db: Db): Promise<boolean> {
  return (
    (await firstRow(db, sql`select from users where role = 'administrator' limit 1`)) !== undefined
  );
}

/** A token that creates the first administrator, if there is none yet. */
export async function issueSetupToken(db: Db): Promise<string | undefined> {
  if (await hasAdministrator(db)) return undefined;
  const token = newSecret();
  await run(db, sql`insert into setup_tokens (token_hash) values (${hashSecret(token)})`);
  return token;
}

export async function isSetupToken(db: Db, token: string): Promise<boolean> {
  const found = await firstRow(
    db,
    sql`select from setup_tokens where token_hash = ${hashSecret(token)}`,
  );
  return found !== undefined && !(await hasAdministrator(db));
}

export function redeemSetupToken(
  db: Db,
  token: string,
  login: Omit<NewUser, 'role'>,
): Promise<User> {
  return db.transaction(async (transaction) => {
    await takeLock(transaction, 'accounts');
    if (!(await isSetupToken(transaction, token))) throw new Refusal('accounts.setupUsed');
    await run(transaction, sql`delete from setup_tokens`);
    return createUser(transaction, { ...login, role: 'administrator' });
  });
}
