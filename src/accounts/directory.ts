import type { Slice } from '../catalog/search/criteria.js';
import { allOf, type Db, firstRow, oneRow, rows, type Sql, sql } from '../platform/sql.js';
import { type Role, ROLES, type State, type User, USER_COLUMNS } from './users.js';

export interface AccountFilter {
  /** Part of an address or a name. */
  words?: string;
  role?: Role;
  state?: State;
}

export interface ListedAccount extends User {
  createdAt: Date;
}

/** Those that await approval come first, and then staff. */
export function listAccounts(
  db: Db,
  filter: AccountFilter,
  { offset, limit }: Slice,
): Promise<ListedAccount[]> {
  return rows<ListedAccount>(
    db,
    sql`select ${USER_COLUMNS}, created_at as "createdAt" from users
        where ${conditionOf(filter)}
        order by state <> 'unapproved', array_position(${[...ROLES]}::text[], role), email
        offset ${offset} limit ${limit}`,
  );
}

export async function countAccounts(db: Db, filter: AccountFilter): Promise<number> {
  const { count } = await oneRow<{ count: number }>(
    db,
    sql`select count(*)::integer from users where ${conditionOf(filter)}`,
  );
  return count;
}

function conditionOf({ words, role, state }: AccountFilter): Sql {
  return allOf(
    !!words && sql`strpos(lower(email || ' ' || name), lower(${words})) > 0`,
    role && sql`role = ${role}`,
    state && sql`state = ${state}`,
  );
}

export async function hasColleagues(db: Db): Promise<boolean> {
  const second = await firstRow(
    db,
    sql`select from users where role <> 'researcher' offset 1 limit 1`,
  );
  return second !== undefined;
}
