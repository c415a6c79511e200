import type { ArchiveProfile } from '../../description/isdiah.js';
import { type Db, firstRow, rows, sql } from '../../platform/sql.js';
import { formsOf } from '../search/plurals.js';
import { searchWords } from '../search/words.js';

export interface Archive {
  id: string;
  name: string;
  profile: ArchiveProfile;
  isHidden: boolean;
  /** Whether the public sees it: it is not hidden, and is described or holds something public. */
  isListed: boolean;
  /** Its public fonds and collections. */
  fonds: number;
}

/** An archive that only drafts name must not give them away. */
const ARCHIVES = sql`(
  select id, name, coalesce(profile, '{}') as profile, is_hidden as "isHidden", fonds,
         not is_hidden and (profile is not null or fonds > 0) as "isListed"
  from archives cross join lateral (
    select count(*)::integer as fonds from search_entries
    where is_holding and archive_id = archives.id
  ) as held
) as archives`;

const BY_NAME = new Intl.Collator('es', { numeric: true });

/** For the administrator: hidden ones too. */
export async function listAllArchives(db: Db): Promise<Archive[]> {
  const archives = await rows<Archive>(db, sql`select * from ${ARCHIVES}`);
  return archives.sort((a, b) => BY_NAME.compare(a.name, b.name));
}

export async function listArchives(db: Db): Promise<Archive[]> {
  return (await listAllArchives(db)).filter(({ isListed }) => isListed);
}

export async function findAnyArchive(db: Db, id: string): Promise<Archive | undefined> {
  if (!/^[a-z0-9-]+$/.test(id)) return undefined;
  return firstRow<Archive>(db, sql`select * from ${ARCHIVES} where id = ${id}`);
}

export async function findArchive(db: Db, id: string): Promise<Archive | undefined> {
  const archive = await findAnyArchive(db, id);
  return archive?.isListed ? archive : undefined;
}

/** Those in whose name or description each typed word begins a word. Matches by name come first. */
export function filterArchives(archives: Archive[], typed: string): Archive[] {
  const sought = [...new Set(searchWords(typed))];
  if (sought.length === 0) return archives;
  function matches(text: string): boolean {
    const words = ` ${searchWords(text).join(' ')} `;
    return sought.every(
      (word) =>
        words.includes(` ${word}`) || formsOf(word).some((form) => words.includes(` ${form} `)),
    );
  }
  const byName = archives.filter(({ name }) => matches(name));
  const byAnything = archives.filter(({ name, profile }) =>
    matches([name, ...Object.values(profile)].join(' ')),
  );
  return [...new Set([...byName, ...byAnything])];
}
