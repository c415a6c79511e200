import { readdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { entryOf, readArchive, writeArchive } from '../../../src/preservation/backup/archive.js';
import { restoreBackup } from '../../../src/preservation/backup/restore.js';
import { verifyBackup } from '../../../src/preservation/backup/verify.js';
import { query } from '../../support/database.js';

const FOLDER = fileURLToPath(new URL('releases', import.meta.url));

/** A backup of each release, with what it holds. */
export const RELEASES = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.tar'))
  .map((name) => fixtureAt(path.join(FOLDER, path.basename(name, '.tar'))));

export const [FIXTURE] = RELEASES;

export function fixtureAt(name: string) {
  const facts = JSON.parse(readFileSync(`${name}.json`, 'utf8'));
  return { release: path.basename(name), file: `${name}.tar`, ...facts };
}

export async function restore({ services }, file: string, options = {}) {
  await restoreBackup(services, await verifyBackup(file), options);
}

/** Every row, column, index, key, trigger and sequence, found without the backup's own code. */
export async function stateOf(url: string) {
  const [state] = await query(
    `${url}${url.includes('?') ? '&' : '?'}options=-ctimezone%3DUTC%20-cdatestyle%3DISO`,
    `select (
       select json_object_agg(tablename, query_to_xml(format(
         'select t::text collate "C" from %I t order by 1', tablename), false, true, '')::text)
       from pg_tables where schemaname = 'public' and tablename !~ '^migrations'
     ) as tables,
     (select json_object_agg(sequencename, last_value) from pg_sequences
      where schemaname = 'public' and sequencename !~ '^migrations') as sequences,
     (select json_object_agg(indexname, indexdef) from pg_indexes
      where schemaname = 'public') as indexes,
     (select json_object_agg(conname, pg_get_constraintdef(oid)) from pg_constraint
      where connamespace = 'public'::regnamespace and contype <> 'n') as constraints,
     array(select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal order by 1) as triggers,
     array(select nspname::text from pg_namespace where nspname ~ 'restoring') as leftovers`,
  );
  return state;
}

/** A properly sealed copy of a backup, after a change to its map of names to contents. */
export async function resealed(from: string, to: string, change) {
  const contents = new Map();
  for await (const { name, content } of readArchive(from))
    contents.set(name, await buffer(content));
  const manifest = JSON.parse(contents.get('legajo-backup.json'));
  change({ contents, manifest });
  contents.set('legajo-backup.json', JSON.stringify(manifest));
  const handle = await open(to, 'w');
  await writeArchive(
    handle,
    [...contents].map(([name, content]) => entryOf(name, content)),
  );
  await handle.close();
  return to;
}
