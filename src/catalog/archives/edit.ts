import {
  ARCHIVE_ELEMENTS,
  type ArchiveElement,
  type ArchiveProfile,
} from '../../description/isdiah.js';
import { comparable, isWebAddress, tidyLine, tidyProse } from '../../description/text.js';
import { Refusal } from '../../platform/refusal.js';
import { type Db, firstRow, run, sql } from '../../platform/sql.js';
import { archiveIdOf } from '../archive-id.js';
import { addArchiveName, resolveArchiveNames } from './names.js';

export interface ArchiveInput {
  name: string;
  profile: ArchiveProfile;
  isHidden: boolean;
}

const LONGEST_NAME = 300;

/** Describes a new archive, or one that so far only descriptions have named. Returns its id. */
export async function createArchive(db: Db, input: ArchiveInput): Promise<string> {
  const { name, profile, isHidden } = checked(input);
  const id = archiveIdOf(name);
  await refuseNamesake(db, id, name);
  const stored = await run(
    db,
    sql`insert into archives (id, name, profile, is_hidden)
        values (${id}, ${name}, ${JSON.stringify(profile)}, ${isHidden})
        on conflict (id) do update
        set (name, profile, is_hidden) = (excluded.name, excluded.profile, excluded.is_hidden)
        where archives.profile is null`,
  );
  if (stored === 0) throw new Refusal('archives.nameTaken', { name });
  return id;
}

/** The id stays, and with it the archive's address, its descriptions and its OAI set. */
export async function updateArchive(db: Db, id: string, input: ArchiveInput): Promise<void> {
  const { name, profile, isHidden } = checked(input);
  await refuseNamesake(db, id, name);
  await addArchiveName(db, id, name);
  await run(
    db,
    sql`update archives
        set name = ${name}, profile = ${JSON.stringify(profile)}, is_hidden = ${isHidden}
        where id = ${id}`,
  );
}

export async function setArchiveHidden(db: Db, id: string, isHidden: boolean): Promise<void> {
  await run(db, sql`update archives set is_hidden = ${isHidden} where id = ${id}`);
}

async function refuseNamesake(db: Db, id: string, name: string): Promise<void> {
  const owner = (await resolveArchiveNames(db, [name])).get(name);
  const other = await firstRow(db, sql`select from archives where id = ${owner} and id <> ${id}`);
  if (other) throw new Refusal('archives.nameTaken', { name });
}

function checked(input: ArchiveInput): ArchiveInput {
  const name = tidyLine(input.name);
  if (comparable(name) === '') throw new Refusal('archives.noName');
  if (name.length > LONGEST_NAME) throw new Refusal('archives.longName', { limit: LONGEST_NAME });
  const profile: ArchiveProfile = {};
  for (const { key, kind } of ARCHIVE_ELEMENTS) {
    const value = checkedValue(kind, input.profile[key] ?? '');
    if (value) profile[key] = value;
  }
  return { ...input, name, profile };
}

/** The value as it is stored. A faulty email or web address is refused. */
export function checkedValue(kind: ArchiveElement['kind'], text: string): string {
  const value = kind === 'prose' ? tidyProse(text) : tidyLine(text);
  if (value === '') return value;
  if (kind === 'email' && !/^[^\s@<>?&,;]+@[^\s@<>?&,;]+$/.test(value)) {
    throw new Refusal('archives.badEmail', { value });
  }
  if (kind !== 'url') return value;
  const address = /^[^\s:/]+\.[^\s:/]+(\/|$)/.test(value) ? `https://${value}` : value;
  if (!isWebAddress(address)) throw new Refusal('archives.badWebsite', { value });
  return address;
}
