import { isId } from '../catalog/ids.js';
import { findKeptIdentifiers, findKeptUnits } from '../catalog/kept-identifiers.js';
import { findRecords, type StoredRecord } from '../catalog/records.js';
import type { Links } from '../formats/format.js';
import { oaiIdentifier, parseOaiIdentifier } from '../oai/identifier.js';
import type { VerbContext } from './context.js';
import type { Repository } from './repository.js';

/* From a unit to its OAI identifier, and back. */

export function linksFor(
  repository: Repository,
  siteUrl: string,
  kept?: Map<string, string>,
): Links {
  return {
    page: (id) => `${siteUrl}/descriptions/${id}`,
    identifier: (id) => kept?.get(id) ?? oaiIdentifier(repository.identifier, id),
  };
}

/** Lets `links` name these records and their parents. */
export async function learnIdentifiers(
  { db, kept }: VerbContext,
  records: StoredRecord[],
): Promise<void> {
  if (!kept) return;
  const ids = new Set(records.flatMap(({ id, parentId }) => (parentId ? [id, parentId] : id)));
  for (const [id, identifier] of await findKeptIdentifiers(db, [...ids])) kept.set(id, identifier);
}

/** The id behind an identifier that is kept, is our own, or is an earlier system's. */
export async function idOf(identifier: string, context: VerbContext): Promise<string | undefined> {
  const { db, kept, repository, findOldItem } = context;
  const keeper = kept && (await findKeptUnits(db, [identifier])).get(identifier);
  if (keeper) return keeper;
  const parsed = parseOaiIdentifier(identifier);
  const isOurs = parsed?.repository === repository.identifier && isId(parsed.localId);
  return isOurs ? parsed.localId : findOldItem(db, identifier);
}

/** An item's record in each of its formats; none if the identifier was never served. */
export async function recordsOfItem(
  identifier: string,
  context: VerbContext,
): Promise<StoredRecord[]> {
  const id = await idOf(identifier, context);
  const records = id ? await findRecords(context.db, id) : [];
  await learnIdentifiers(context, records);
  return records;
}
