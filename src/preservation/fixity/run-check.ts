import type { StoredFile } from '../../platform/files/store.js';
import { addJob } from '../../platform/jobs.js';
import { withLock, withLockIfFree } from '../../platform/locks.js';
import type { Services } from '../../platform/services.js';
import { BATCH_SIZE, type Db, rows, sql } from '../../platform/sql.js';
import { mailAbout } from './alerts.js';
import {
  type Check,
  closeAbandonedChecks,
  createCheck,
  saveCheck,
  takeOpenCheck,
  type Tally,
} from './checks.js';
import { addFinding, forgetOldFindings } from './findings.js';
import { inspect, isPresent, type Store } from './inspect.js';
import { probeMainStore, withMarker } from './marker.js';
import { namedReplicas, type Trouble } from './replicas.js';
import { startIfDue } from './schedule.js';

interface Manner {
  signal?: AbortSignal;
  onProgress?: (files: number) => void;
}

/** With the folders of the replicas that have not been given their copy yet. */
type ListedFile = StoredFile & { pendingIn: string[] };

const CHECKPOINT_MS = 5000;
const BUSY_WAIT_SECONDS = 60;

/** Checks every copy now, or as soon as a check under way in another process has ended. */
export async function checkNow(
  services: Services,
  { repairs, onWaiting, ...manner }: Manner & { repairs: boolean; onWaiting?: () => void },
): Promise<Check> {
  async function work(): Promise<Check> {
    await closeAbandonedChecks(services.db);
    return carryOut(services, await createCheck(services, { cause: 'command', repairs }), manner);
  }
  const check = await withLockIfFree(services.db, 'fixity', 0, work);
  if (check) return check;
  onWaiting?.();
  return withLock(services.db, 'fixity', work);
}

/** Carries out the checks that were left unfinished, were asked for, or are due. */
export async function checkWhatIsDue(services: Services, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const hadTurn = await withLockIfFree(db, 'fixity', 0, async () => {
    await closeAbandonedChecks(db);
    let check = (await takeOpenCheck(db)) ?? (await startIfDue(services));
    for (; check; check = await takeOpenCheck(db)) await carryOut(services, check, { signal });
    return true;
  });
  if (!hadTurn) await addJob(db, 'checkFixity', {}, { delaySeconds: BUSY_WAIT_SECONDS });
}

async function carryOut(services: Services, check: Check, manner: Manner): Promise<Check> {
  const { db, now } = services;
  const stores = await storesOf(services, check);
  try {
    await readAll(db, check, stores, manner);
  } catch (error) {
    if (check.cause === 'command') check.status = 'interrupted';
    await saveCheck(db, check);
    throw error;
  }
  check.mailFailure = await mailAbout(services, check);
  check.status = 'finished';
  check.finishedAt = now();
  await saveCheck(db, check);
  await forgetOldFindings(db);
  return check;
}

/** The main store first, since repairs are taken from the first intact copy. */
async function storesOf(services: Services, check: Check): Promise<Store[]> {
  const { dataFolder } = services.env;
  const probe = (): Promise<Trouble | undefined> => probeMainStore(services.env);
  const stores: Store[] = [{ dataFolder, tally: tallyOf(check, null), isAway: false, probe }];
  for (const replica of await namedReplicas(services)) {
    const tally = tallyOf(check, replica.folder);
    // A disk that is full can still be read, and one that was never marked holds nothing.
    const isNew = replica.token === null;
    if (replica.trouble?.state === 'failing' || (replica.trouble && isNew)) {
      tally.trouble = replica.trouble;
    }
    if (isNew) continue;
    const store = { ...(await withMarker(services, replica)), tally, isAway: false };
    if (await isPresent(store)) stores.push(store);
  }
  return stores;
}

function tallyOf({ tallies }: Check, replica: string | null): Tally {
  const begun = tallies.find((tally) => tally.replica === replica);
  if (begun) return begun;
  const tally = {
    replica,
    intact: 0,
    pending: 0,
    missing: 0,
    altered: 0,
    unreadable: 0,
    repaired: 0,
  };
  tallies.push(tally);
  return tally;
}

async function readAll(db: Db, check: Check, stores: Store[], manner: Manner): Promise<void> {
  const { signal, onProgress } = manner;
  let savedAt = 0;
  for await (const file of filesAfter(db, check.lastName)) {
    signal?.throwIfAborted();
    const present = stores.filter(({ isAway }) => !isAway);
    const waiting = present.filter(({ tally }) => file.pendingIn.includes(tally.replica ?? ''));
    const holders = present.filter((store) => !waiting.includes(store));
    const { intact, damaged } = await inspect(db, file, holders, {
      signal,
      repairs: check.repairs,
    });

    for (const { tally } of waiting) tally.pending++;
    for (const { tally } of intact) tally.intact++;
    for (const { store, finding } of damaged) {
      store.tally[finding.fault]++;
      if (finding.outcome === 'repaired') store.tally.repaired++;
    }
    check.lastName = file.name;
    check.files++;
    onProgress?.(check.files);

    if (damaged.length === 0 && performance.now() < savedAt + CHECKPOINT_MS) continue;
    await db.transaction(async (transaction) => {
      for (const { finding } of damaged) await addFinding(transaction, check.id, finding);
      await saveCheck(transaction, check);
    });
    savedAt = performance.now();
  }
}

/** By keyset, since a cursor would hold a snapshot for as long as the disks take to read. */
async function* filesAfter(db: Db, name: string): AsyncGenerator<ListedFile> {
  let batch: ListedFile[] = [];
  do {
    batch = await rows<ListedFile>(
      db,
      sql`select name, sha256, bytes::float8, array(
            select folder from replicas
            where not is_listed or id in (
              select replica_id from pending_copies where pending_copies.name = stored_files.name
            )
          ) as "pendingIn"
          from stored_files where name > ${batch.at(-1)?.name ?? name}
          order by name limit ${BATCH_SIZE}`,
    );
    yield* batch;
  } while (batch.length === BATCH_SIZE);
}
