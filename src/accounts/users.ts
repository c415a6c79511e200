import { Refusal } from '../platform/refusal.js';
import { type Db, firstRow, sql } from '../platform/sql.js';
import { hashPassword } from './passwords.js';

export const ROLES = ['administrator', 'archivist', 'describer', 'researcher'] as const;
export type Role = (typeof ROLES)[number];

export interface User {
  id: number;
  email: string;
  role: Role;
}

export interface NewUser {
  email: string;
  password: string;
  role: Role;
}

export const SHORTEST_PASSWORD = 10;

export function normalEmail(email: string): string | undefined {
  const normal = email.trim().toLowerCase();
  return /^[^\s\p{C}@]{1,64}@[^\s\p{C}@.]{1,63}(\.[^\s\p{C}@.]{1,63}){1,8}$/u.test(normal)
    ? normal
    : undefined;
}

export async function createUser(db: Db, { email, password, role }: NewUser): Promise<User> {
  const address = normalEmail(email);
  if (!address) throw new Refusal('accounts.badEmail', { email });
  if (password.length < SHORTEST_PASSWORD) {
    throw new Refusal('accounts.shortPassword', { length: SHORTEST_PASSWORD });
  }

  const user = await firstRow<User>(
    db,
    sql`insert into users (email, password_hash, role)
        values (${address}, ${await hashPassword(password)}, ${role})
        on conflict (email) do nothing
        returning id, email, role`,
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
    sql`select id, email, role, password_hash as "passwordHash" from users where email = ${normalEmail(email)}`,
  );
}
