import { addJob } from '../../../platform/jobs.js';
import { firstRow, type Sql, sql } from '../../../platform/sql.js';
import type { Scope } from '../options.js';
import {
  changeImport,
  type Choices,
  type Context,
  IMPORT_TASK,
  removeUpload,
  type Seen,
  type UploadedImport,
} from './store.js';

/* Each step tells whether it was taken: the import may have moved on in another tab or process. */

/** `round` is that of the dry run that the sender read. */
export function confirmImport(
  context: Context,
  { id, round }: Omit<Seen, 'state'>,
  scope: Scope,
): Promise<boolean> {
  const changes = sql`state = 'importing', scope = ${JSON.stringify(scope)}, was_overtaken = false`;
  return queue(context, { id, round, state: 'ready' }, changes);
}

export function checkAgain(
  context: Context,
  seen: Seen,
  { choices, scope, wasOvertaken }: { choices: Choices; scope: Scope; wasOvertaken?: boolean },
): Promise<boolean> {
  const changes = sql`
    state = 'checking', round = round + 1, was_overtaken = ${wasOvertaken ?? false},
    choices = ${JSON.stringify(choices)}, scope = ${JSON.stringify(scope)},
    outcome = null, sample = null`;
  return queue(context, seen, changes);
}

function queue({ db, now }: Context, seen: Seen, changes: Sql): Promise<boolean> {
  return db.transaction(async (transaction) => {
    const context = { db: transaction, now };
    if (!(await changeImport(context, seen, sql`${changes}, progress = null`))) return false;
    await addJob(transaction, IMPORT_TASK, seen.id);
    return true;
  });
}

/** A job that is at work on it notices, and keeps nothing. */
export async function cancelImport(
  { db, env, now }: Context,
  { id, storedAs }: UploadedImport,
): Promise<boolean> {
  const cancelled = await firstRow(
    db,
    sql`update imports
        set state = 'cancelled', stored_as = null, outcome = null, sample = null,
            changed_at = ${now()}
        where id = ${id} and stored_as is not null returning id`,
  );
  if (cancelled) await removeUpload(env, storedAs);
  return cancelled !== undefined;
}
