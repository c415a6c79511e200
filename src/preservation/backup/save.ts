import { inCopyTransaction } from '../../platform/copy.js';
import { takeLock } from '../../platform/locks.js';
import type { Services } from '../../platform/services.js';
import { rows, sql, type Transaction } from '../../platform/sql.js';
import { VERSION } from '../../platform/version.js';
import { type Entry, entryOf, writeArchive } from './archive.js';
import {
  type Fault,
  type FileSource,
  openWarcEntries,
  storedEntries,
  uploadEntries,
} from './files.js';
import { countHoldings } from './holdings.js';
import { listJobs } from './jobs.js';
import { FORMAT, type Manifest, MANIFEST, type Summary, SUMMARY } from './manifest.js';
import { listSequences, listTables, tableEntries } from './tables.js';
import { writeWhole } from './target.js';

export interface SaveOptions {
  signal?: AbortSignal;
  /** Told the name of each entry as it is begun. */
  onEntry?: (name: string) => void;
  onFault?: (fault: Fault) => void;
}

export type Saved = Manifest & Summary & { path: string };

/** Writes the database as it is at one instant, with the files that it then refers to. */
export function saveBackup(
  { db, env, now }: Services,
  file: string,
  { signal, onEntry, onFault }: SaveOptions = {},
): Promise<Saved> {
  async function save(snapshot: Transaction): Promise<Saved> {
    const madeAt = now();
    await takeLock(snapshot, 'backup');
    const manifest = await describe(snapshot, madeAt);
    const summary: Summary = { files: 0, lostFiles: 0 };
    function noteFault(fault: Fault): void {
      if (!fault.replica) summary.lostFiles++;
      onFault?.(fault);
    }

    async function* entries(): AsyncGenerator<Entry> {
      for await (const entry of allEntries(manifest, {
        snapshot,
        env,
        signal,
        onFault: noteFault,
      })) {
        onEntry?.(entry.name);
        yield entry;
        if (entry.name.startsWith('files/')) summary.files++;
      }
      yield entryOf(SUMMARY, JSON.stringify(summary));
    }
    const path = await writeWhole(file, async (handle) => {
      await writeArchive(handle, entries(), signal);
      return { isComplete: summary.lostFiles === 0 };
    });
    return { ...manifest, ...summary, path };
  }

  return inCopyTransaction(db, save, {
    isolationLevel: 'repeatable read',
    readOnly: true,
    // No migration or restore can then commit until the backup is done.
    opening: 'lock table migrations in share mode',
  });
}

async function describe(snapshot: Transaction, madeAt: Date): Promise<Manifest> {
  const applied = await rows<{ name: string }>(
    snapshot,
    sql`select name from migrations order by id`,
  );
  return {
    format: FORMAT,
    release: VERSION,
    madeAt: madeAt.toISOString(),
    ...(await countHoldings(snapshot)),
    migrations: applied.map(({ name }) => name),
    tables: await listTables(snapshot),
    sequences: await listSequences(snapshot),
    jobs: await listJobs(snapshot),
  };
}

async function* allEntries(manifest: Manifest, source: FileSource): AsyncGenerator<Entry> {
  yield entryOf(MANIFEST, JSON.stringify(manifest, null, 2));
  // These come first because they do not last.
  yield* uploadEntries(source);
  yield* openWarcEntries(source);
  for (const table of manifest.tables) yield* tableEntries(source.snapshot, table);
  yield* storedEntries(source);
}
