import { Refusal } from '../platform/refusal.js';
import { type Db, firstRow, sql } from '../platform/sql.js';
import type { Locale } from '../platform/wording.js';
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

export interface NewUser extends Partial<Pick<User, 'name' | 'locale' | 'archiveIds'>> {
  email: string;
  password: string;
  role: Role;
}

export const USER_COLUMNS = sql`users.id, email, name, locale, role, archive_ids as "archiveIds", state`;

export const SHORTEST_PASSWORD = 10;

export function normalEmail(email: string): string | undefined {
  const normal = email.trim().toLowerCase();
  return /^[^\s\p{C}@]{1,64}@[^\s\p{C}@.]{1,63}(\.[^\s\p{C}@.]{1,63}){1,8}$/u.test(normal)
    ? normal
    : undefined;
}

export async function createUser(db: Db, newUser: NewUser): Promise<User> {
  const { email, password, role, name = '', locale = 'en', archiveIds } = newUser;
  const address = normalEmail(email);
  if (!address) throw new Refusal('accounts.badEmail', { email });
  if (password.length < SHORTEST_PASSWORD) {
    throw new Refusal('accounts.shortPassword', { length: SHORTEST_PASSWORD });
  }

  const user = await firstRow<User>(
    db,
    sql`insert into users (email, password_hash, role, name, locale, archive_ids)
        values (${address}, ${await hashPassword(password)}, ${role}, ${name}, ${locale}, ${archiveIds})
        on conflict (email) do nothing
        returning ${USER_COLUMNS}`,
  );
  if (!user) throw new Refusal('accounts.emailTaken', { email: address });
  return user;
}

export function findCredentials(
  db: Db,
  email: string,
): Promise<(User & { passwordHash: string }) | undefined> {
  return firstRow(
    db,
    sql`select ${USER_COLUMNS}, password_hash as "passwordHash" from users
        where email = ${normalEmail(email)} and state = 'active'`,
  );
}
