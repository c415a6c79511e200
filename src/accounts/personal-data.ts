import type { PersonalData } from '../platform/personal-data.js';
import { batches, type Db, inSnapshot, sql, type Transaction } from '../platform/sql.js';

export const ACCOUNT_DATA: PersonalData[] = [
  {
    name: 'account',
    columns: [],
    select: (userId) =>
      sql`select email, name, locale as language, role, archive_ids as archives,
                 created_at as "createdAt"
          from users where id = ${userId}`,
  },
  {
    name: 'sessions',
    columns: ['sessions.user_id'],
    select: (userId) =>
      sql`select expires_at as "expiresAt" from sessions where user_id = ${userId} order by 1`,
  },
  {
    name: 'auditLog',
    columns: ['audit_lines.actor_id', 'audit_lines.subject_user_id'],
    select: (userId) =>
      sql`select time, action, details, actor_id is not distinct from ${userId} as "byYou"
          from audit_lines where ${userId} in (actor_id, subject_user_id) order by id`,
  },
];

/** One JSON object, with a list for each kind of data. */
export function exportPersonalData(
  db: Db,
  userId: number,
  kinds: PersonalData[],
  send: (json: AsyncIterable<string>) => Promise<void>,
): Promise<void> {
  return inSnapshot(db, (snapshot) => send(jsonOf(snapshot, userId, kinds)));
}

async function* jsonOf(
  snapshot: Transaction,
  userId: number,
  kinds: PersonalData[],
): AsyncGenerator<string> {
  for (const [index, kind] of kinds.entries()) {
    yield `${index === 0 ? '{' : ','}\n  ${JSON.stringify(kind.name)}: [`;
    let separator = '';
    for await (const batch of batches(snapshot, kind.select(userId))) {
      yield separator + batch.map((row) => `\n    ${JSON.stringify(row)}`).join(',');
      separator = ',';
    }
    yield '\n  ]';
  }
  yield '\n}\n';
}
