import { hashSecret, newSecret } from '../../platform/secrets.js';
import { type Db, firstRow, run, sql } from '../../platform/sql.js';

export interface LongChange<Outcome> {
  outcome: Outcome | null;
  /** Its process has not been heard from, and is taken to have died. */
  isAbandoned: boolean;
}

/** Gives the secret by which it is known. Those of past days go. */
export async function openLongChange(db: Db): Promise<string> {
  const secret = newSecret();
  await run(
    db,
    sql`with old as (delete from long_changes where alive_at < now() - interval '1 day')
        insert into long_changes (secret_hash) values (${hashSecret(secret)})`,
  );
  return secret;
}

/** Says that it is still under way or, given an outcome, that it has ended. */
export async function reportLongChange(db: Db, secret: string, outcome?: object): Promise<void> {
  await run(
    db,
    sql`update long_changes
        set alive_at = now(), outcome = ${outcome && JSON.stringify(outcome)}::jsonb
        where secret_hash = ${hashSecret(secret)}`,
  );
}

export function findLongChange<Outcome>(
  db: Db,
  secret: string,
): Promise<LongChange<Outcome> | undefined> {
  return firstRow<LongChange<Outcome>>(
    db,
    sql`select outcome, alive_at < now() - interval '1 minute' as "isAbandoned"
        from long_changes where secret_hash = ${hashSecret(secret)}`,
  );
}
