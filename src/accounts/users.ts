import { Refusal } from '../platform/refusal.js';
import { type Db, firstRow, sql } from '../platform/sql.js';
import type { Locale } from '../platform/wording.js';
import { checkedEmail, checkedName, normalEmail } from './fields.js';
import { checkedLimits } from './limits.js';
import { hashPassword } from './passwords.js';

export const ROLES = ['administrator', 'archivist', 'describer', 'researcher'] as const;
export type Role = (typeof ROLES)[number];

/** Only an active account can log in. Those that wait for the administrator come first. */
export const STATES = ['unapproved', 'invited', 'active', 'unconfirmed', 'disabled'] as const;
export type State = (typeof STATES)[number];

export interface User {
  id: number;
  email: string;
  /** What other people see in place of the address. It may be empty. */
  name: string;
  /** The language of mail to them. */
  locale: Locale;
  role: Role;
  /** The only archives that they may work in, or null for no limit. */
  archiveIds: string[] | null;
  state: State;
}

export interface NewAccount extends Partial<Pick<User, 'name' | 'locale' | 'archiveIds'>> {
  email: string;
  role: Role;
}

export interface NewUser extends NewAccount {
  password: string;
}

export const USER_COLUMNS = sql`users.id, email, name, locale, role, archive_ids as "archiveIds", state`;

/** Adds an account, unless its address has one. A registration never confirmed gives way. */
export function insertUser(
  db: Db,
  { email, role, name = '', locale = 'en', archiveIds = null }: NewAccount,
  state: State,
  passwordHash?: string,
): Promise<User | undefined> {
  return firstRow<User>(
    db,
    sql`insert into users (email, name, locale, role, archive_ids, state, password_hash)
        values (
          ${checkedEmail(email)}, ${checkedName(name)}, ${locale},
          ${role}, ${checkedLimits(archiveIds, role)}, ${state}, ${passwordHash}
        )
        on conflict (email) do update
        set (name, locale, role, archive_ids, state, password_hash, created_at) = (
          excluded.name, excluded.locale, excluded.role, excluded.archive_ids,
          excluded.state, excluded.password_hash, excluded.created_at
        )
        where users.state = 'unconfirmed'
        returning ${USER_COLUMNS}`,
  );
}

export async function createUser(db: Db, newUser: NewUser): Promise<User> {
  const user = await insertUser(db, newUser, 'active', await hashPassword(newUser.password));
  return user ?? refuseTaken(newUser.email);
}

/** The account has no password until its owner follows a link and chooses one. */
export async function inviteUser(db: Db, account: NewAccount): Promise<User> {
  return (await insertUser(db, account, 'invited')) ?? refuseTaken(account.email);
}

export function refuseTaken(email: string): never {
  throw new Refusal('accounts.emailTaken', { email: normalEmail(email) });
}

export function findUser(db: Db, id: number): Promise<User | undefined> {
  return firstRow<User>(db, sql`select ${USER_COLUMNS} from users where id = ${id}`);
}

export function findUserByEmail(db: Db, email: string): Promise<User | undefined> {
  return firstRow<User>(
    db,
    sql`select ${USER_COLUMNS} from users where email = ${normalEmail(email)}`,
  );
}
