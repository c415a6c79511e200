import path from 'node:path';
import { type Place, storedPath } from '../../platform/files/store.js';
import { type Db, firstRow, oneRow, rows, sql } from '../../platform/sql.js';

export interface WarcFile {
  id: number;
  versionId: number;
  /** Its name in the file store. */
  name: string;
  bytes: number;
  records: number;
  isClosed: boolean;
  sha256: string | null;
}

/** The version that a file or a record belongs to. */
export interface Owner {
  id: number;
  siteId: number;
}

const FILES = sql`
  select id, version_id as "versionId", name, warc_files.bytes::float8, records,
         is_closed as "isClosed", sha256
  from warc_files left join stored_files using (name)`;

export function listFiles(db: Db, versionId: number): Promise<WarcFile[]> {
  return rows<WarcFile>(db, sql`${FILES} where version_id = ${versionId} order by id`);
}

export function findFile(db: Db, id: number): Promise<WarcFile | undefined> {
  return firstRow<WarcFile>(db, sql`${FILES} where id = ${id}`);
}

/** Names a version's next file. The row comes first, so that no crash leaves a file unknown. */
export async function addFile(db: Db, owner: Owner, now: Date): Promise<WarcFile> {
  const time = now.toISOString().replace(/\D/g, '');
  const serial = String((await listFiles(db, owner.id)).length + 1).padStart(5, '0');
  const name = `warc/${owner.siteId}/legajo-${time}-${owner.id}-${serial}.warc.gz`;
  const { id } = await oneRow<{ id: number }>(
    db,
    sql`insert into warc_files (version_id, name) values (${owner.id}, ${name}) returning id`,
  );
  return { id, versionId: owner.id, name, bytes: 0, records: 0, isClosed: false, sha256: null };
}

/** Outside the file store, whose files never change. */
export function workingPath({ dataFolder }: Place, name: string): string {
  return path.join(dataFolder, 'capturing', path.posix.basename(name));
}

export function pathOfFile(place: Place, file: Pick<WarcFile, 'name' | 'isClosed'>): string {
  return (file.isClosed ? storedPath : workingPath)(place, file.name);
}
