import { takeLock } from '../platform/locks.js';
import type { PersonalData } from '../platform/personal-data.js';
import { Refusal } from '../platform/refusal.js';
import { type Db, firstRow, oneRow, run, sql, type Transaction } from '../platform/sql.js';
import { checkedEmail, checkedName, requiredName } from './fields.js';
import { checkedLimits, isStaff } from './limits.js';
import { hashPassword } from './passwords.js';
import { revokeAccess } from './sessions.js';
import { findUser, findUserByEmail, refuseTaken, type User, USER_COLUMNS } from './users.js';

export type Particulars = Pick<User, 'email' | 'name' | 'locale' | 'role' | 'archiveIds'>;

/** Returns the account as it now is. A change of address, role or limits ends its sessions. */
export function changeAccount(db: Db, id: number, typed: Particulars): Promise<User> {
  return keepingAnAdministrator(db, id, async (transaction, before) => {
    const email = checkedEmail(typed.email);
    if (email !== before.email && (await findUserByEmail(transaction, email))) refuseTaken(email);
    const after = await oneRow<User>(
      transaction,
      sql`update users
          set email = ${email}, name = ${checkedName(typed.name)}, locale = ${typed.locale},
              role = ${typed.role}, archive_ids = ${checkedLimits(typed.archiveIds, typed.role)}
          where id = ${id}
          returning ${USER_COLUMNS}`,
    );
    if (accessOf(after) !== accessOf(before)) await revokeAccess(transaction, id);
    return after;
  });
}

function accessOf({ email, role, archiveIds }: User): string {
  return JSON.stringify([email, role, archiveIds]);
}

export function disableAccount(db: Db, id: number): Promise<void> {
  return keepingAnAdministrator(db, id, async (transaction) => {
    await run(transaction, sql`update users set state = 'disabled' where id = ${id}`);
    await revokeAccess(transaction, id);
  });
}

/** Approves an account, or takes back its disabling. Tells whether it was in that state. */
export async function admitAccount(
  db: Db,
  id: number,
  from: 'unapproved' | 'disabled',
): Promise<boolean> {
  const changed = await run(
    db,
    sql`update users set state = case when password_hash is null then 'invited' else 'active' end
        where id = ${id} and state = ${from}`,
  );
  return changed > 0;
}

export function deleteAccount(db: Db, id: number, kept: PersonalData[]): Promise<void> {
  return keepingAnAdministrator(db, id, async (transaction) => {
    for (const data of kept) await data.erase?.(transaction, id);
    await run(transaction, sql`delete from users where id = ${id}`);
  });
}

/** Ends every session of the account. One that was waiting for its first password is then active. */
export async function setPassword(db: Db, id: number, password: string): Promise<void> {
  const passwordHash = await hashPassword(password);
  await db.transaction(async (transaction) => {
    await run(
      transaction,
      sql`update users
          set password_hash = ${passwordHash},
              state = case when state in ('invited', 'unconfirmed') then 'active' else state end
          where id = ${id}`,
    );
    await revokeAccess(transaction, id);
  });
}

/** What people may change of their own account. */
export async function changeProfile(
  db: Db,
  user: User,
  { name, locale }: Pick<User, 'name' | 'locale'>,
): Promise<void> {
  await run(
    db,
    sql`update users set name = ${ownName(user, name)}, locale = ${locale} where id = ${user.id}`,
  );
}

/** Staff may go without a name, and researchers may not. */
export function ownName(user: User, typed: string): string {
  return isStaff(user) ? checkedName(typed) : requiredName(typed);
}

/**
 * Undoes a change that leaves no administrator who can log in. Such changes take turns, so that
 * two administrators cannot each remove the other.
 */
function keepingAnAdministrator<T>(
  db: Db,
  id: number,
  change: (transaction: Transaction, before: User) => Promise<T>,
): Promise<T> {
  return db.transaction(async (transaction) => {
    await takeLock(transaction, 'accounts');
    const before = await findUser(transaction, id);
    if (!before) throw new Refusal('accounts.gone');
    const result = await change(transaction, before);
    if (before.role !== 'administrator') return result;

    const remaining = await firstRow(
      transaction,
      sql`select from users where role = 'administrator' and state = 'active' limit 1`,
    );
    if (!remaining) throw new Refusal('accounts.lastAdministrator');
    return result;
  });
}
