import { type Place, removeLeftovers, type StoredFile } from '../../platform/files/store.js';
import { withLock, withLockIfFree } from '../../platform/locks.js';
import type { Services } from '../../platform/services.js';
import { BATCH_SIZE, rows, run, sql } from '../../platform/sql.js';
import { examine, restore } from './copies.js';
import { failing, type MarkedReplica, withMarker } from './marker.js';
import { listEarlierFiles, namedReplicas, noteState, type Trouble } from './replicas.js';

interface Manner {
  signal?: AbortSignal;
  onProgress?: (folder: string, copied: number) => void;
}

interface Copying extends Manner {
  /** A file that had no intact copy, or a disk that took none, since this time is left alone. */
  retriesBefore: Date;
}

const RETRY_MS = 15 * 60 * 1000;

/** Makes every copy that is still to be made, after any other process that is doing so. */
export async function replicate(services: Services, manner: Manner = {}): Promise<void> {
  if (services.env.replicas.length === 0) return;
  await withLock(services.db, 'files', () =>
    fillAll(services, { ...manner, retriesBefore: services.now() }),
  );
}

/** As `replicate`, for a job that comes round again soon. */
export async function replicateIfFree(services: Services, signal: AbortSignal): Promise<void> {
  const retriesBefore = new Date(services.now().getTime() - RETRY_MS);
  await withLockIfFree(services.db, 'files', 0, () => fillAll(services, { signal, retriesBefore }));
}

async function fillAll(services: Services, copying: Copying): Promise<void> {
  const replicas: MarkedReplica[] = [];
  for (const replica of await namedReplicas(services)) {
    replicas.push(await withMarker(services, replica));
  }
  for (const replica of replicas) {
    const failedAt = replica.trouble?.state === 'failing' && replica.triedAt;
    if (failedAt && failedAt > copying.retriesBefore) continue;
    const sources = [services.env, ...replicas.filter((other) => other !== replica)];
    const trouble = (await replica.probe()) ?? (await fill(services, replica, sources, copying));
    await noteState(services, replica, trouble);
  }
}

async function fill(
  services: Services,
  replica: MarkedReplica,
  sources: Place[],
  { signal, onProgress, retriesBefore }: Copying,
): Promise<Trouble | undefined> {
  const { db, now } = services;
  if (!replica.isListed) await listEarlierFiles(db, replica);
  // A disk that takes no files says so below.
  await removeLeftovers(replica, now()).catch(() => undefined);

  let copied = 0;
  let refused: { bytes: number; trouble: Trouble } | undefined;
  for await (const file of pendingFiles(services, replica, retriesBefore)) {
    // A disk with no room for one file may still take smaller ones.
    if (refused && file.bytes >= refused.bytes) continue;
    const gone = await replica.probe();
    if (gone) return gone;
    let isCopied: boolean;
    try {
      isCopied = await copy(file, sources, replica, signal);
    } catch (error) {
      signal?.throwIfAborted();
      refused = { bytes: file.bytes, trouble: failing(replica, error) };
      continue;
    }
    const which = sql`name = ${file.name} and replica_id = ${replica.id}`;
    if (isCopied) await run(db, sql`delete from pending_copies where ${which}`);
    else await run(db, sql`update pending_copies set failed_at = ${now()} where ${which}`);
    onProgress?.(replica.folder, ++copied);
  }
  return refused && ((await replica.probe()) ?? refused.trouble);
}

async function* pendingFiles(
  { db }: Services,
  { id }: MarkedReplica,
  retriesBefore: Date,
): AsyncGenerator<StoredFile> {
  let batch: StoredFile[] = [];
  do {
    batch = await rows<StoredFile>(
      db,
      sql`select name, sha256, bytes::float8 from pending_copies join stored_files using (name)
          where replica_id = ${id} and name > ${batch.at(-1)?.name ?? ''}
            and (failed_at is null or failed_at <= ${retriesBefore})
          order by name limit ${BATCH_SIZE}`,
    );
    yield* batch;
  } while (batch.length === BATCH_SIZE);
}

/** Tells whether the replica now has the file. An adopted disk may have had it already. */
async function copy(
  file: StoredFile,
  sources: Place[],
  replica: MarkedReplica,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!(await examine(replica, file, signal))) return true;
  for (const source of sources) {
    if (await examine(source, file, signal)) continue;
    // Reading a large file takes long enough for a disk to be taken away.
    if (await replica.probe()) return false;
    await restore(file, source, replica, signal);
    return true;
  }
  return false;
}
