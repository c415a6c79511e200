import { isDeepStrictEqual } from 'node:util';
import { ARCHIVE_ELEMENTS, type ArchiveProfile } from '../../../description/isdiah.js';
import { tidyLine } from '../../../description/text.js';
import {
  type ArchiveRow,
  archiveReader,
  isArchiveHeading,
} from '../../../formats/atom/read-archive.js';
import { squashed } from '../../../formats/inventory/headings.js';
import type { InventoryContext } from '../../../formats/inventory/read.js';
import { UnreadColumns } from '../../../formats/inventory/unread-columns.js';
import { excerpt, FileRefusal, Notices, type Place } from '../../../formats/notice.js';
import type { Table } from '../../../formats/sheet/tables.js';
import { digest } from '../../../platform/digest.js';
import { Refusal } from '../../../platform/refusal.js';
import { firstRow, sql, type Transaction } from '../../../platform/sql.js';
import { archiveIdOf } from '../../archive-id.js';
import { checkedValue, createArchive, updateArchive } from '../../archives/edit.js';
import { resolveArchiveNames } from '../../archives/names.js';
import { type Counts, noCounts } from '../../unit.js';
import type { ImportOptions, Sample } from '../options.js';

type Change = 'created' | 'updated' | 'unchanged';

/** Imports AtoM's repository CSV. An archive is known by its name, and none is ever deleted. */
export async function importArchives(
  db: Transaction,
  table: Table,
  context: InventoryContext,
  sample: Sample,
  options: ImportOptions,
): Promise<Counts> {
  if (options.scope && !options.scope.mayDescribeArchives) {
    throw new FileRefusal({ key: 'importer.scope.archives' });
  }
  const counts = noCounts();
  for (const { place, name, profile } of await readArchives(table, context)) {
    try {
      const { id, change } = await store(
        db,
        name,
        usable(profile, place, context.notices),
        options,
      );
      counts[change]++;
      if (change !== 'unchanged' && sample[change].length < (options.sampleSize ?? 0)) {
        sample[change].push({ id, title: name });
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new FileRefusal({ key: error.key, values: error.values, ...place });
    }
  }
  return counts;
}

type Listed = ArchiveRow & { place: Place };

async function readArchives(table: Table, context: InventoryContext): Promise<Listed[]> {
  const headings = table.header?.cells ?? [];
  const read = archiveReader(headings);
  const unread = new UnreadColumns(table, (index) =>
    isArchiveHeading(squashed(headings[index] ?? '')) ? 'read' : 'unknown',
  );
  const faults = new Notices();
  const [byName, byId] = [new Map<string, Listed>(), new Map<string, Listed>()];

  for await (const row of table.rows) {
    unread.count(row);
    const place = { worksheet: table.worksheet, row: row.number };
    const archive = { ...read(row.cells), place };
    const original = archive.id ? byId.get(archive.id) : undefined;
    const namesake = byName.get(archiveIdOf(archive.name));
    if (original && original.culture !== archive.culture) {
      translate(original, archive);
      const values = { row: original.place.row };
      context.notices.add({ key: 'sheets.row.translates', values, ...place });
    } else if (!archive.name) {
      context.notices.add({ key: 'sheets.archives.noName', ...place });
    } else if (namesake) {
      const values = { value: excerpt(archive.name), row: namesake.place.row };
      faults.add({ key: 'sheets.archives.repeated', values, ...place });
    } else {
      byName.set(archiveIdOf(archive.name), archive);
      byId.set(archive.id, archive);
    }
  }
  faults.refuseIfAny();
  unread.report(context);
  return [...byName.values()];
}

function translate({ name, profile }: ArchiveRow, translation: ArchiveRow): void {
  if (translation.name !== name) append(profile, 'parallelNames', translation.name);
  for (const { key, kind } of ARCHIVE_ELEMENTS) {
    const text = translation.profile[key];
    if (text !== profile[key] && (kind === 'prose' || !profile[key])) append(profile, key, text);
  }
}

function append(profile: ArchiveProfile, key: keyof ArchiveProfile, text = ''): void {
  profile[key] = [profile[key], text].filter(Boolean).join('\n');
}

/** An address that cannot be made a link is kept as text. */
function usable(given: ArchiveProfile, place: Place, notices: Notices): ArchiveProfile {
  const profile = { ...given };
  for (const { key, kind } of ARCHIVE_ELEMENTS) {
    const value = profile[key];
    try {
      if (value !== undefined) profile[key] = checkedValue(kind, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      profile[key] = '';
      append(profile, 'contactPersons', value);
      notices.add({
        key: 'sheets.archives.badAddress',
        values: { value: excerpt(value ?? '') },
        ...place,
      });
    }
  }
  return profile;
}

interface Held {
  name: string;
  profile: ArchiveProfile | null;
  isHidden: boolean;
}

async function store(
  db: Transaction,
  name: string,
  given: ArchiveProfile,
  { onOverwrite }: ImportOptions,
): Promise<{ id: string; change: Change }> {
  const id = (await resolveArchiveNames(db, [tidyLine(name)])).get(tidyLine(name)) ?? '';
  const held = await firstRow<Held>(
    db,
    sql`select name, profile, is_hidden as "isHidden" from archives where id = ${id} for no key update`,
  );
  const elements = Object.entries({ ...held?.profile, ...given });
  const profile: ArchiveProfile = Object.fromEntries(elements.filter(([, text]) => text));
  if (!held?.profile) {
    const input = { name: held?.name ?? name, profile, isHidden: held?.isHidden ?? false };
    return { id: await createArchive(db, input), change: 'created' };
  }
  if (isDeepStrictEqual(profile, { ...held.profile })) return { id, change: 'unchanged' };
  await updateArchive(db, id, { ...held, profile });
  onOverwrite?.({ id, digest: digest(held.profile), status: 'published' }, 'published');
  return { id, change: 'updated' };
}
