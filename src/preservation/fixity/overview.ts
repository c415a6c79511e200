import type { Services } from '../../platform/services.js';
import { oneRow, rows, sql } from '../../platform/sql.js';
import { type Check, lastFinishedCheck, type Tally, verdictOn } from './checks.js';
import { namedReplicas, type Replica, type Trouble } from './replicas.js';

/** The main store or a replica, as it was when a worker or a command last looked. */
export interface StoreState {
  replica?: Replica;
  state: Trouble['state'] | 'new' | 'copying' | 'damaged' | 'unchecked' | 'intact';
  trouble?: Trouble;
  pending: number;
  /** From the last check that finished. */
  tally?: Tally;
}

export interface Overview {
  files: number;
  bytes: number;
  stores: StoreState[];
  lastCheck?: Check;
}

export async function loadOverview(services: Services): Promise<Overview> {
  const { db } = services;
  const totals = await oneRow<{ files: number; bytes: number }>(
    db,
    sql`select count(*)::integer as files, coalesce(sum(bytes), 0)::float8 as bytes
        from stored_files`,
  );
  const queues = await rows<{ id: number; pending: number }>(
    db,
    sql`select replica_id as id, count(*)::integer as pending from pending_copies group by 1`,
  );
  const lastCheck = await lastFinishedCheck(db);

  const stores = [undefined, ...(await namedReplicas(services))].map((replica): StoreState => {
    const queued = queues.find(({ id }) => id === replica?.id)?.pending ?? 0;
    const pending = replica?.isListed === false ? totals.files : queued;
    const tally = lastCheck?.tallies.find((each) => each.replica === (replica?.folder ?? null));
    const trouble = replica ? (replica.trouble ?? undefined) : tally?.trouble;
    const state = trouble?.state ?? stateOf(replica, pending, tally);
    return { replica, trouble, pending, tally, state };
  });
  return { ...totals, stores, lastCheck };
}

function stateOf(
  replica: Replica | undefined,
  pending: number,
  tally?: Tally,
): StoreState['state'] {
  if (replica?.token === null) return 'new';
  if (tally && verdictOn([tally]) === 'damaged') return 'damaged';
  if (pending > 0) return 'copying';
  return tally && !tally.trouble ? 'intact' : 'unchecked';
}

/** How many stores were damaged at the last check, or cannot be used now. */
export async function countAilingStores(services: Services): Promise<number> {
  const tallies = (await lastFinishedCheck(services.db))?.tallies ?? [];
  const damaged = tallies.filter(
    (tally) => verdictOn([tally]) === 'damaged' || (tally.replica === null && tally.trouble),
  );
  const unusable = (await namedReplicas(services)).filter(({ trouble }) => trouble);
  return new Set([
    ...damaged.map(({ replica }) => replica),
    ...unusable.map(({ folder }) => folder),
  ]).size;
}
