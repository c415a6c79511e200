import path from 'node:path';
import { addJob } from '../../platform/jobs.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { type Db, rows, run, sql } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';

/** Why a replica, or the main store, cannot be used. */
export interface Trouble {
  state: 'unmounted' | 'swapped' | 'failing';
  message: Message;
}

export interface Replica {
  id: number;
  folder: string;
  token: string | null;
  isListed: boolean;
  trouble: Trouble | null;
  triedAt: Date | null;
}

const COLUMNS = sql`id, folder, token, is_listed as "isListed", trouble, tried_at as "triedAt"`;

/** The replicas that this process was told of, in that order. */
export async function namedReplicas({ db, env: { replicas } }: Services): Promise<Replica[]> {
  if (replicas.length === 0) return [];
  await run(
    db,
    sql`insert into replicas (folder)
        select unnest(${replicas}::text[]) except select folder from replicas
        on conflict do nothing`,
  );
  return rows<Replica>(
    db,
    sql`select ${COLUMNS} from replicas where folder = any(${replicas})
        order by array_position(${replicas}::text[], folder)`,
  );
}

/** The folders that were in use once, and that this process was not told of. */
export async function unnamedReplicas({ db, env }: Services): Promise<string[]> {
  const others = await rows<{ folder: string }>(
    db,
    sql`select folder from replicas
        where token is not null and folder <> all(${env.replicas}) order by id`,
  );
  return others.map(({ folder }) => folder);
}

export async function noteState(
  { db, now }: Services,
  { id }: Replica,
  trouble: Trouble | undefined,
): Promise<void> {
  await run(
    db,
    sql`update replicas set trouble = ${trouble && JSON.stringify(trouble)}, tried_at = ${now()}
        where id = ${id}`,
  );
}

/** From here on, each file that is stored is queued for the replica. */
export function putInUse(db: Db, { id }: Replica, token: string): Promise<void> {
  return db.transaction(async (transaction) => {
    // Waits for files being stored right now, which would be neither queued nor listed.
    await run(transaction, sql`lock table stored_files in share mode`);
    await run(transaction, sql`update replicas set token = ${token} where id = ${id}`);
  });
}

/** Queues the files that were stored before the replica came into use. */
export async function listEarlierFiles(db: Db, { id }: Replica): Promise<void> {
  await run(
    db,
    sql`with listed as (update replicas set is_listed = true where id = ${id})
        insert into pending_copies (replica_id, name) select ${id}, name from stored_files
        on conflict do nothing`,
  );
}

/** Makes a replica new again: whatever disk is at its folder will be marked and filled. */
export async function adoptReplica({ db, env }: Services, given: string): Promise<void> {
  const folder = path.resolve(given);
  if (!env.replicas.includes(folder)) throw new Refusal('fixity.notNamed', { folder });
  await run(
    db,
    sql`update replicas set token = null, is_listed = false, trouble = null, tried_at = null
        where folder = ${folder}`,
  );
}

export function requestCopying(db: Db): Promise<void> {
  return addJob(db, 'replicate', {});
}
