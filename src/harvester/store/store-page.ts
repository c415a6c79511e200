import { addCounts, type Counts, noCounts } from '../../catalog/unit.js';
import type { Writer } from '../../catalog/write/writer.js';
import { BATCH_SIZE } from '../../platform/sql.js';
import type { Note } from '../notes.js';
import type { RunContext } from '../step.js';
import type { Arrival } from './arrivals.js';
import { deleteRecords } from './deletions.js';
import { findEchoes, leaveOut } from './echoes.js';
import { dropOriginals, keepOriginals } from './originals.js';
import { type Delivery, provenanceOf } from './provenance.js';
import { RecordBatch } from './record-batch.js';
import {
  blankRecord,
  datestampOf,
  findSourceRecords,
  isUsableIdentifier,
  markListed,
  type SourceRecord,
} from './source-records.js';

export interface PageOrigin extends Delivery {
  listId: number;
}

interface Stored {
  counts: Counts;
  notes: Note[];
}

const BATCH_XML_BYTES = 8 * 1024 * 1024;

/** Applies a page's records. Only those whose XML differs from what is kept are decoded. */
export async function storePage(
  writer: Writer,
  records: AsyncIterable<Arrival> | Arrival[],
  context: RunContext,
  origin: PageOrigin,
): Promise<Stored & { received: number }> {
  const total = { counts: noCounts(), notes: new Array<Note>(), received: 0 };
  // By identifier, so that of a record sent twice only the later counts.
  const batch = new Map<string, Arrival>();
  let bytes = 0;

  async function flush(): Promise<void> {
    const { counts, notes } = await storeBatch(writer, batch, context, origin);
    addCounts(total.counts, counts);
    total.notes.push(...notes);
    batch.clear();
    bytes = 0;
  }

  for await (const record of records) {
    total.received++;
    if (!isUsableIdentifier(record.header.identifier)) {
      total.notes.push({ kind: 'rejection', message: { key: 'problems.noIdentifier' } });
      continue;
    }
    batch.set(record.header.identifier, record);
    bytes += record.bytes;
    if (batch.size >= BATCH_SIZE || bytes >= BATCH_XML_BYTES) await flush();
  }
  await flush();
  return total;
}

async function storeBatch(
  writer: Writer,
  batch: Map<string, Arrival>,
  context: RunContext,
  origin: PageOrigin,
): Promise<Stored> {
  const sourceId = context.source.id;
  const known = await findSourceRecords(writer.db, sourceId, [...batch.keys()]);
  const deleted: string[] = [];
  const unchanged: SourceRecord[] = [];
  const changed: Arrival[] = [];
  for (const [identifier, arrival] of batch) {
    const row = known.get(identifier);
    if (arrival.header.deleted) deleted.push(identifier);
    else if (row?.xml_digest === arrival.xmlDigest && !row.problem) unchanged.push(row);
    else changed.push(arrival);
  }

  await markListed(writer.db, sourceId, origin.listId, unchanged);
  const { counts, notes } = await storeChanged(writer, changed, known, context, origin);
  for (const { unit_count } of unchanged) counts.unchanged += unit_count;
  counts.deleted += await deleteRecords(writer, sourceId, deleted);
  return { counts, notes };
}

async function storeChanged(
  writer: Writer,
  arrivals: Arrival[],
  known: Map<string, SourceRecord>,
  context: RunContext,
  origin: PageOrigin,
): Promise<Stored> {
  const { source, services } = context;
  const changes = arrivals.map((record) => {
    const { identifier } = record.header;
    const row: SourceRecord = {
      ...(known.get(identifier) ?? blankRecord(source.id, identifier)),
      datestamp: datestampOf(record.header),
      harvested_at: services.now(),
      xml_digest: record.xmlDigest,
      list_id: origin.listId,
      echo: null,
      absence: null,
    };
    return { record, row, way: provenanceOf(record, origin) };
  });

  const travellers = changes.map(({ row, way }) => ({ ...row, provenance: way }));
  const echoes = await findEchoes(writer.db, travellers);
  const unwanted = new Set(echoes.map(({ identifier }) => identifier));
  const wanted = changes.filter(({ row }) => !unwanted.has(row.identifier));
  const batch = new RecordBatch(writer, context);
  for (const { record, row, way } of wanted) await batch.add(record, row, way);
  const stored = await batch.finish();

  await dropOriginals(
    writer.db,
    wanted.flatMap(({ row }) => known.get(row.identifier)?.unit_id ?? []),
  );
  await keepOriginals(
    writer.db,
    wanted.map(({ record, row }) => ({ unitId: row.unit_id, xml: record.original })),
  );

  context.echoes.count += echoes.length;
  stored.counts.deleted += await leaveOut(writer, source.id, echoes);
  return stored;
}
