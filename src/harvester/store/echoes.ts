import { findKeptUnits } from '../../catalog/kept-identifiers.js';
import { type Writer, writeCatalog } from '../../catalog/write/writer.js';
import { parseOaiIdentifier } from '../../oai/identifier.js';
import { readSetting } from '../../platform/settings.js';
import { batches, type Db, rows, rowsOf, run, sql } from '../../platform/sql.js';
import { lockSource } from '../sources.js';
import { deleteRecords } from './deletions.js';
import { saveSourceRecords, type SourceRecord, WITHOUT_UNIT } from './source-records.js';

/*
 * Gateways that pass records on may bring back what is here already: our own records, and those of
 * a repository that we harvest too. Both are told by their provenance, and left out.
 */

/** Holds for a row called `relayed` if its first source's record is here by a shorter way. */
const IS_DUPLICATE = sql`(
  exists (
    select from sources join source_records as direct on direct.source_id = sources.id
    where sources.base_url = relayed.provenance -> -1 ->> 'baseURL'
      and direct.identifier = relayed.provenance -> -1 ->> 'identifier'
      and direct.is_live and direct.source_id <> relayed.source_id
  ) or exists (
    select from source_records as other
    where other.is_live and jsonb_array_length(other.provenance) > 1
      and other.provenance -> -1 ->> 'identifier' = relayed.provenance -> -1 ->> 'identifier'
      and other.provenance -> -1 ->> 'baseURL' = relayed.provenance -> -1 ->> 'baseURL'
      and other.source_id <> relayed.source_id
      and (jsonb_array_length(other.provenance), other.source_id)
        < (jsonb_array_length(relayed.provenance), relayed.source_id)
  )
)`;

/** The echoes among some arrivals, each marked with its kind. */
export async function findEchoes(db: Db, records: SourceRecord[]): Promise<SourceRecord[]> {
  const ours = new Set(await oursAmong(db, records));
  const duplicates = new Set(await duplicatesAmong(db, records));
  return records
    .filter(({ identifier }) => ours.has(identifier) || duplicates.has(identifier))
    .map((record) => ({ ...record, echo: ours.has(record.identifier) ? 'own' : 'duplicate' }));
}

/** Keeps only the rows of echoes. Tells how many descriptions they had in the catalogue. */
export async function leaveOut(
  writer: Writer,
  sourceId: number,
  echoes: SourceRecord[],
): Promise<number> {
  const identifiers = echoes.map(({ identifier }) => identifier);
  const deleted = await deleteRecords(writer, sourceId, identifiers);
  await saveSourceRecords(
    writer.db,
    echoes.map((echo) => ({ ...echo, ...WITHOUT_UNIT })),
  );
  return deleted;
}

async function duplicatesAmong(db: Db, records: SourceRecord[]): Promise<string[]> {
  const relayed = records.filter(({ provenance }) => provenance && provenance.length > 1);
  if (relayed.length === 0) return [];
  const found = await rows<{ identifier: string }>(
    db,
    sql`select identifier from ${rowsOf(sql`source_records`, relayed)} as relayed
        where ${IS_DUPLICATE}`,
  );
  return found.map(({ identifier }) => identifier);
}

/** Two installations may claim one repository identifier, so the record must be one that we served. */
async function oursAmong(db: Db, records: SourceRecord[]): Promise<string[]> {
  if (records.length === 0) return [];
  // The provider pins it before the first identifier goes out.
  const ours = await readSetting<string>(db, 'pinnedIdentifier');
  // The nearest hop is left out: what the old system itself serves is no echo of ours.
  const farther = records.flatMap(({ provenance }) => provenance?.slice(1) ?? []);
  const kept = await findKeptUnits(
    db,
    farther.map(({ identifier }) => identifier),
  );
  const claims = records.flatMap(({ identifier, provenance }) =>
    (provenance ?? []).flatMap((hop, distance) => {
      const keeper = distance > 0 && kept.get(hop.identifier);
      if (keeper) return [{ identifier, unit_id: keeper }];
      const parsed = parseOaiIdentifier(hop.identifier);
      return parsed && parsed.repository === ours ? [{ identifier, unit_id: parsed.localId }] : [];
    }),
  );
  if (claims.length === 0) return [];
  const found = await rows<{ identifier: string }>(
    db,
    sql`select identifier from ${rowsOf(sql`source_records`, claims)} as claim
        where exists (select from records where records.unit_id = claim.unit_id)`,
  );
  return found.map(({ identifier }) => identifier);
}

/** Deletes the relayed records that have since arrived by a shorter way. */
export async function dropDuplicates(db: Db): Promise<void> {
  const duplicates = sql`
    from source_records as relayed
    where is_live and jsonb_array_length(provenance) > 1 and ${IS_DUPLICATE}`;
  const sources = await rows<{ id: number }>(
    db,
    sql`select distinct source_id as id ${duplicates}`,
  );
  for (const { id } of sources) {
    await writeCatalog(db, async (writer) => {
      await lockSource(writer.db, id);
      const doomed = sql`select * ${duplicates} and source_id = ${id}`;
      for await (const batch of batches<SourceRecord>(writer.db, doomed)) {
        await leaveOut(
          writer,
          id,
          batch.map((record) => ({ ...record, echo: 'duplicate' })),
        );
      }
    });
  }
}

/** Once the shorter way has gone, the next harvest of the longer one must ask for everything. */
export async function reconsiderDuplicates(db: Db): Promise<void> {
  await run(
    db,
    sql`update sources set harvested_until = null, checkpoint = null
        where id in (
          select source_id from source_records as relayed
          where echo = 'duplicate' and not ${IS_DUPLICATE}
        )`,
  );
}
