import { isRecorded, type Place, type StoredFile } from '../../platform/files/store.js';
import type { Db } from '../../platform/sql.js';
import { errorMessage } from '../../platform/system-error.js';
import type { Tally } from './checks.js';
import { type Damage, examine, restore } from './copies.js';
import type { Finding } from './findings.js';
import type { Trouble } from './replicas.js';

/** The main store or a replica, as one check sees it. */
export interface Store extends Place {
  tally: Tally;
  /** Its disk was away at some point, so the check reads no more of it. */
  isAway: boolean;
  probe(): Promise<Trouble | undefined>;
}

interface Manner {
  repairs: boolean;
  signal?: AbortSignal;
}

export interface Inspection {
  intact: Store[];
  damaged: { store: Store; finding: Finding }[];
}

export async function isPresent(store: Store): Promise<boolean> {
  const trouble = store.isAway ? undefined : await store.probe();
  if (trouble) {
    store.isAway = true;
    store.tally.trouble = trouble;
  }
  return !store.isAway;
}

/** Reads a file's copy in each of these stores, and repairs those that are damaged if told to. */
export async function inspect(
  db: Db,
  file: StoredFile,
  stores: Store[],
  manner: Manner,
): Promise<Inspection> {
  const copies = await Promise.all(
    stores.map(async (store) => ({ store, damage: await examine(store, file, manner.signal) })),
  );
  const intact = copies.filter(({ damage }) => !damage).map(({ store }) => store);
  const damaged: Inspection['damaged'] = [];
  for (const { store, damage } of copies) {
    // A disk that was unmounted, or a file that was deleted on purpose, is no loss.
    if (!damage || !(await isPresent(store)) || !(await isRecorded(db, file.name))) continue;
    damaged.push({ store, finding: await treat(file, store, damage, intact[0], manner) });
  }
  return { intact, damaged };
}

async function treat(
  file: StoredFile,
  store: Store,
  { fault, cause }: Damage,
  source: Store | undefined,
  { repairs, signal }: Manner,
): Promise<Finding> {
  const { replica } = store.tally;
  const found = { replica, name: file.name, fault, cause: cause ?? null, setAside: null };
  if (!source) return { ...found, outcome: 'noGoodCopy' };
  if (!repairs) return { ...found, outcome: 'repairable' };
  try {
    const setAside = (await restore(file, source, store, signal)) ?? null;
    return { ...found, outcome: 'repaired', setAside };
  } catch (error) {
    signal?.throwIfAborted();
    return { ...found, outcome: 'repairFailed', cause: errorMessage(error) };
  }
}
