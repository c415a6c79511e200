import { isDeepStrictEqual } from 'node:util';
import { inCopyTransaction } from '../../platform/copy.js';
import { withLockIfFree } from '../../platform/locks.js';
import { applyMigrations } from '../../platform/migrate.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, sql, type Transaction } from '../../platform/sql.js';
import { UserError } from '../../platform/user-error.js';
import { DamagedBackup, readArchive } from './archive.js';
import { counted, countHoldings } from './holdings.js';
import { replaceJobs } from './jobs.js';
import { MANIFEST, readManifest } from './manifest.js';
import { takeTables } from './quiet.js';
import { adoptNewSchema, inNewSchema, runOnEach, withBareTables } from './schema.js';
import { clearStaging, isFileEntry, placeNewFiles, placeOtherFiles, stageFile } from './staging.js';
import { listTables, loadPart, setSequences, type Table, tableNameOf } from './tables.js';
import { refuseDamaged, type Verified } from './verify.js';

export interface RestoreOptions {
  force?: boolean;
  signal?: AbortSignal;
  /** Told the name of each entry as it is begun. */
  onEntry?: (name: string) => void;
  onNotice?: (notice: string) => void;
}

interface Restoration extends Verified, RestoreOptions {
  transaction: Transaction;
  env: Services['env'];
}

/** Puts a backup in the place of all that an installation holds, or else changes nothing. */
export async function restoreBackup(
  { db, env }: Services,
  backup: Verified,
  options: RestoreOptions = {},
): Promise<void> {
  if (!options.force) await refuseIfInUse(db);
  const hadTurn = await withLockIfFree(db, 'restore', 0, async () => {
    await clearStaging(env);
    try {
      await inCopyTransaction(db, async (transaction) => {
        const restoration = { ...backup, ...options, transaction, env };
        const tables = await inNewSchema(transaction, () => build(restoration));
        await takeOver(restoration, tables);
      });
      await placeOtherFiles(env);
    } finally {
      await clearStaging(env);
    }
    return true;
  }).catch(refuseDamaged(backup.file));
  if (!hadTurn) throw new UserError('Another restore is under way in this installation.');
}

async function refuseIfInUse(db: Db): Promise<void> {
  const { descriptions, accounts } = await countHoldings(db);
  if (descriptions === 0 && accounts === 0) return;
  throw new UserError(
    `This installation holds ${counted(descriptions, 'description')} and ` +
      `${counted(accounts, 'account')}. Add --force to replace all that it holds with the backup. ` +
      'Nothing was changed.',
  );
}

/** Makes the database as the backup's release had it, and then upgrades it as any other. */
async function build(restoration: Restoration): Promise<Table[]> {
  const { transaction, manifest } = restoration;
  await applyMigrations(transaction, manifest.migrations);
  const tables = ownTables(restoration, await listTables(transaction));
  await withBareTables(transaction, async () => {
    // Migrations put in rows of their own.
    await runOnEach(transaction, 'truncate', tables);
    await loadEntries(restoration, tables);
  });
  await setSequences(transaction, manifest.sequences);
  await runOnEach(transaction, 'analyze', tables);
  await applyMigrations(transaction);
  return listTables(transaction);
}

/** A database that is shared may have given the backup tables that no migration makes. */
function ownTables({ manifest, onNotice }: Restoration, made: Table[]): Table[] {
  const isAmong = (tables: Table[], { name }: Table): boolean =>
    tables.some((table) => table.name === name);
  const absent = made.find((table) => !isAmong(manifest.tables, table));
  if (absent) throw new DamagedBackup(`it lacks the table ${absent.name}`);
  for (const { name } of manifest.tables.filter((table) => !isAmong(made, table))) {
    onNotice?.(`The backup's table ${name} is not one of Legajo's, and is left out.`);
  }
  return manifest.tables.filter((table) => isAmong(made, table));
}

async function loadEntries(restoration: Restoration, tables: Table[]): Promise<void> {
  const { transaction, env, file, manifest, signal, onEntry } = restoration;
  for await (const entry of readArchive(file, signal)) {
    onEntry?.(entry.name);
    const table = tables.find(({ name }) => name === tableNameOf(entry));
    if (table) await loadPart(transaction, table, entry);
    else if (isFileEntry(entry)) await stageFile(env, entry);
    else if (entry.name === MANIFEST && !isDeepStrictEqual(await readManifest(entry), manifest)) {
      throw new DamagedBackup('it changed while it was being read');
    }
  }
}

/** The last step, and the only one for which others must wait. */
async function takeOver(restoration: Restoration, tables: Table[]): Promise<void> {
  const { transaction, env, manifest, force, signal, onNotice } = restoration;
  await placeNewFiles(env);
  await takeTables(transaction, tables, {
    signal,
    onWaiting: () =>
      onNotice?.('Waiting for the work that is under way, such as a harvest, to end.'),
  });
  if (!force) await refuseIfInUse(transaction);
  const servedSince = sql`select from records where datestamp > ${manifest.madeAt} limit 1`;
  const undoesChanges = await firstRow(transaction, servedSince);
  await adoptNewSchema(transaction);
  await replaceJobs(transaction, manifest.jobs);
  signal?.throwIfAborted();
  if (undoesChanges) {
    onNotice?.(
      'This undoes changes that /oai served after the backup was made. ' +
        'Ask those who harvest this repository to harvest it in full.',
    );
  }
}
