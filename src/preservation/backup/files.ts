import { open, readdir } from 'node:fs/promises';
import path from 'node:path';
import { uploadsFolder } from '../../catalog/import/uploads/store.js';
import type { Environment } from '../../platform/environment.js';
import { ifPresent } from '../../platform/files/disk.js';
import { type StoredFile, storedPath } from '../../platform/files/store.js';
import { batches, rows, sql, type Transaction } from '../../platform/sql.js';
import { type Damage, examine } from '../fixity/copies.js';
import { workingPath } from '../warc/files.js';
import type { Entry } from './archive.js';

/** A file that is not as it should be in the data folder. */
export interface Fault extends Damage {
  name: string;
  /** The replica whose good copy was saved in its place. */
  replica?: string;
}

export interface FileSource {
  snapshot: Transaction;
  env: Environment;
  signal?: AbortSignal;
  onFault: (fault: Fault) => void;
}

/** Every file in the store, each checked against its SHA-256. */
export async function* storedEntries(source: FileSource): AsyncGenerator<Entry> {
  const query = sql`select name, sha256, bytes::float8 from stored_files order by name`;
  for await (const batch of batches<StoredFile>(source.snapshot, query)) {
    for (const file of batch) yield* bestCopy(source, file);
  }
}

async function* bestCopy(source: FileSource, file: StoredFile): AsyncGenerator<Entry> {
  const { env, signal, onFault } = source;
  const { name } = file;
  const damage = await examine(env, file, signal);
  const replica = damage && (await replicaWith(source, file));
  const copy = storedPath(replica ? { dataFolder: replica } : env, name);

  if (damage && !replica) {
    onFault({ name, ...damage });
    // Most of it may be sound. Under this name, no restore puts it in the place of a good copy.
    if (damage.fault === 'altered') yield* fileEntry(`damaged/${name}`, [copy]);
  } else if (!(yield* fileEntry(`files/${name}`, [copy], file.bytes))) {
    onFault({ name, fault: 'missing' });
  } else if (damage) {
    onFault({ name, ...damage, replica });
  }
}

async function replicaWith(
  { env, signal }: FileSource,
  file: StoredFile,
): Promise<string | undefined> {
  for (const dataFolder of env.replicas) {
    if (!(await examine({ dataFolder }, file, signal))) return dataFolder;
  }
  return undefined;
}

/** The WARC files being written, each as far as the snapshot has it indexed. */
export async function* openWarcEntries(source: FileSource): AsyncGenerator<Entry> {
  const { snapshot, env, onFault } = source;
  const files = await rows<{ name: string; bytes: number }>(
    snapshot,
    sql`select name, bytes::float8 from warc_files
        where not is_closed and bytes > 0
          and not exists (select from stored_files where stored_files.name = warc_files.name)`,
  );
  for (const { name, bytes } of files) {
    // It may have been closed since, and so moved into the store.
    const places = [workingPath(env, name), storedPath(env, name)];
    const isSaved = yield* fileEntry(`capturing/${path.posix.basename(name)}`, places, bytes);
    if (!isSaved) onFault({ name, fault: 'missing' });
  }
}

/** Finding aids and WARC files that were sent through the browser, and wait to be imported. */
export async function* uploadEntries({ env }: FileSource): AsyncGenerator<Entry> {
  const folders = [
    { folder: uploadsFolder(env), pattern: /^[\da-f-]{36}$/ },
    { folder: path.join(env.dataFolder, 'capturing'), pattern: /^upload-\d+$/ },
  ];
  for (const { folder, pattern } of folders) {
    const names = (await ifPresent(readdir(folder))) ?? [];
    for (const name of names.filter((name) => pattern.test(name))) {
      yield* fileEntry(`${path.basename(folder)}/${name}`, [path.join(folder, name)]);
    }
  }
}

/** The first so many bytes, or else all, of the first of these files that has them. */
async function* fileEntry(
  name: string,
  places: string[],
  length?: number,
): AsyncGenerator<Entry, boolean> {
  for (const place of places) {
    const handle = await ifPresent(open(place));
    if (!handle) continue;
    try {
      const { size } = await handle.stat();
      const bytes = length ?? size;
      if (size < bytes) continue;
      const content = handle.createReadStream({ end: Math.max(bytes - 1, 0), autoClose: false });
      yield { name, bytes, content };
      return true;
    } finally {
      await handle.close();
    }
  }
  return false;
}
