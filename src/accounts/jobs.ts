import type { Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import { run, sql } from '../platform/sql.js';

export function accountTasks(services: Services): Record<string, Task> {
  return { forgetExpiredAccess: { everySeconds: 3600, run: () => forgetExpired(services) } };
}

/** Sessions and links past their time, and the registrations that nobody can confirm any more. */
export async function forgetExpired({ db, now }: Services): Promise<void> {
  await run(db, sql`delete from sessions where expires_at <= ${now()}`);
  await run(db, sql`delete from password_links where expires_at <= ${now()}`);
  // The hour spares a registration whose link is just being made.
  await run(
    db,
    sql`delete from users
        where state = 'unconfirmed' and created_at < ${now()}::timestamptz - interval '1 hour'
          and not exists (select from password_links where user_id = users.id)`,
  );
}
