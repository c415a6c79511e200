import { randomUUID } from 'node:crypto';
import { rm, stat } from 'node:fs/promises';
import path from 'node:path';
import type { Notice } from '../../../formats/notice.js';
import type { Environment } from '../../../platform/environment.js';
import { moveFile } from '../../../platform/files/disk.js';
import { addJob } from '../../../platform/jobs.js';
import { Refusal } from '../../../platform/refusal.js';
import type { Services } from '../../../platform/services.js';
import { type Db, firstRow, oneRow, rows, run, type Sql, sql } from '../../../platform/sql.js';
import type { Slice } from '../../search/criteria.js';
import type { ImportOptions, Progress, Scope } from '../options.js';
import type { Effect, ListedSample } from './effect.js';

export const IMPORT_TASK = 'importUpload';

/** `checking` is the dry run. `ready`, `refused` and `failed` wait for the sender. */
export type State =
  'checking' | 'ready' | 'refused' | 'importing' | 'done' | 'failed' | 'cancelled' | 'expired';

export const UNDER_WAY: State[] = ['checking', 'importing'];
export const WAITING: State[] = ['ready', 'refused', 'failed'];

export type Choices = Pick<ImportOptions, 'draft' | 'archive' | 'replaces'>;

export interface Outcome {
  /** Absent if the file was refused, or the work failed. */
  effect?: Effect;
  notices: Notice[];
}

/** A file sent through the browser. */
export interface UploadedImport {
  id: number;
  userId: number;
  name: string;
  bytes: number;
  storedAs: string | null;
  choices: Choices;
  scope: Scope;
  state: State;
  round: number;
  wasOvertaken: boolean;
  progress: Omit<Progress, 'path'> | null;
  outcome: Outcome | null;
  createdAt: Date;
  changedAt: Date;
}

export type Context = Pick<Services, 'db' | 'env' | 'now'>;

const COLUMNS = sql`
  id, user_id as "userId", name, bytes::float, stored_as as "storedAs", choices, scope, state, round,
  was_overtaken as "wasOvertaken", progress, outcome, created_at as "createdAt",
  changed_at as "changedAt"`;

const MOST_KEPT = 20;
const LONGEST_NAME = 255;

export function uploadsFolder({ dataFolder }: Environment): string {
  return path.join(dataFolder, 'imports');
}

interface Sent extends Pick<UploadedImport, 'userId' | 'name' | 'choices' | 'scope'> {
  /** The file is moved away from here. */
  path: string;
}

/** Keeps a file, and queues its dry run. */
export async function receiveImport({ db, env, now }: Context, sent: Sent): Promise<number> {
  const { userId, name, choices, scope } = sent;
  const { kept } = await oneRow<{ kept: number }>(
    db,
    sql`select count(stored_as)::integer as kept from imports where user_id = ${userId}`,
  );
  if (kept >= MOST_KEPT) throw new Refusal('imports.tooMany', { limit: MOST_KEPT });

  const { size } = await stat(sent.path);
  const storedAs = randomUUID();
  await moveFile(sent.path, path.join(uploadsFolder(env), storedAs));
  return db.transaction(async (transaction) => {
    const { id } = await oneRow<{ id: number }>(
      transaction,
      sql`insert into imports
            (user_id, name, bytes, stored_as, choices, scope, state, created_at, changed_at)
          values (
            ${userId}, right(${name}, ${LONGEST_NAME}), ${size}, ${storedAs},
            ${JSON.stringify(choices)}, ${JSON.stringify(scope)}, 'checking', ${now()}, ${now()}
          )
          returning id`,
    );
    await addJob(transaction, IMPORT_TASK, id);
    return id;
  });
}

export function findImport(db: Db, id: number): Promise<UploadedImport | undefined> {
  return firstRow<UploadedImport>(db, sql`select ${COLUMNS} from imports where id = ${id}`);
}

export async function loadSample(db: Db, id: number): Promise<ListedSample | undefined> {
  const query = sql`select sample from imports where id = ${id}`;
  return (await firstRow<{ sample: ListedSample | null }>(db, query))?.sample ?? undefined;
}

/** The latest first. One more than `limit` comes back if there are more. */
export function listImports(
  db: Db,
  userId: number,
  { offset, limit }: Slice,
): Promise<UploadedImport[]> {
  return rows<UploadedImport>(
    db,
    sql`select ${COLUMNS} from imports where user_id = ${userId}
        order by id desc limit ${limit + 1} offset ${offset}`,
  );
}

/** An import as somebody last saw it. */
export type Seen = Pick<UploadedImport, 'id' | 'state' | 'round'>;

/** Changes an import unless it has moved on since it was seen, and tells whether it did. */
export async function changeImport(
  { db, now }: Pick<Context, 'db' | 'now'>,
  { id, state, round }: Seen,
  changes: Sql,
): Promise<boolean> {
  const changed = await run(
    db,
    sql`update imports set ${changes}, changed_at = ${now()}
        where id = ${id} and state = ${state} and round = ${round}`,
  );
  return changed > 0;
}

export async function removeUpload(env: Environment, storedAs: string | null): Promise<void> {
  // Windows refuses while a job still reads the file, which the sweep then removes.
  if (storedAs) await rm(path.join(uploadsFolder(env), storedAs)).catch(() => undefined);
}
