import { mintId } from '../../catalog/ids.js';
import { FIRST_POSITION } from '../../catalog/positions.js';
import { type StagedTree, stageTree } from '../../catalog/trees/stage.js';
import { writeTree } from '../../catalog/trees/write-tree.js';
import { addCounts, type Counts, noCounts, type Unit } from '../../catalog/unit.js';
import type { Writer } from '../../catalog/write/writer.js';
import type { ReadUnit } from '../../formats/format.js';
import { readUnits } from '../../formats/read.js';
import type { ReadReport } from '../../formats/report.js';
import type { Header } from '../../oai/protocol.js';
import { BATCH_SIZE } from '../../platform/sql.js';
import { XmlError } from '../../xml/error.js';
import type { XmlLimits } from '../../xml/limits.js';
import type { Page } from '../client/client.js';
import type { HarvestedRecord } from '../client/reply.js';
import type { Note } from '../runs.js';
import { deleteRecords } from './deletions.js';
import { putOrOrphan } from './orphans.js';
import {
  findSourceRecords,
  markSeen,
  saveSourceRecords,
  type SourceRecord,
} from './source-records.js';

export interface PageContext {
  sourceId: number;
  listId: number;
  harvestedAt: Date;
  report: ReadReport;
  limits: XmlLimits;
}

interface Decoded {
  header: Header;
  top: ReadUnit;
  /** Set if the record has components. They wait in the staging tables, which hold one tree. */
  tree?: StagedTree;
}

const USABLE_IDENTIFIER = /^[^\p{Cc}\p{Cs}]{1,600}$/u;
const USABLE_POSITION = /^[!-~]{1,600}$/;

/** Applies a page's records in order. One that cannot be read is set aside, with its reason. */
export async function storePage(
  writer: Writer,
  records: Page['records'],
  context: PageContext,
): Promise<{ counts: Counts; notes: Note[] }> {
  const counts = noCounts();
  const notes: Note[] = [];
  // By identifier, so that of a record sent twice only the later counts. Null is a deletion.
  const batch = new Map<string, Decoded | null>();

  async function flush(): Promise<void> {
    const deleted = [...batch].flatMap(([identifier, decoded]) => (decoded ? [] : [identifier]));
    const live = [...batch.values()].filter((decoded) => decoded !== null);
    batch.clear();
    addCounts(counts, await storeRecords(writer, live, context));
    counts.deleted += await deleteRecords(writer, context.sourceId, deleted);
  }

  for await (const record of records) {
    const { identifier, deleted } = record.header;
    if (!USABLE_IDENTIFIER.test(identifier)) {
      notes.push({ kind: 'rejection', message: { key: 'problems.noIdentifier' } });
      continue;
    }
    try {
      const decoded = deleted ? null : await decode(writer, record, context);
      batch.set(identifier, decoded);
      if (decoded?.tree || batch.size >= BATCH_SIZE) await flush();
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const values = { identifier, cause: error.message };
      notes.push({ kind: 'rejection', message: { key: 'problems.unreadableRecord', values } });
      await markSeen(writer.db, context.sourceId, context.listId, identifier);
    }
  }
  await flush();
  return { counts, notes };
}

async function decode(
  writer: Writer,
  { header, metadata }: HarvestedRecord,
  { report, limits }: PageContext,
): Promise<Decoded> {
  const units = readUnits(metadata?.() ?? [], { report, limits, identifier: header.identifier });
  const first = await units.next();
  if (first.done) throw new XmlError('the record has no metadata');
  if (first.value.parentNumber === undefined) return { header, top: first.value };

  async function* all(head: ReadUnit): AsyncGenerator<ReadUnit> {
    yield head;
    yield* units;
  }
  const tree = await stageTree(writer.db, all(first.value));
  return { header, top: tree.top, tree };
}

async function storeRecords(
  writer: Writer,
  records: Decoded[],
  context: PageContext,
): Promise<Counts> {
  const { sourceId } = context;
  if (records.length === 0) return noCounts();
  const known = await findSourceRecords(
    writer.db,
    sourceId,
    records.flatMap(({ header, top }) => [header.identifier, parentOf(top) ?? '']),
  );
  const hadComponents = new Set(
    [...known.values()].filter((row) => row.has_components).map((row) => row.unit_id),
  );

  const arrivals = records.map((record) => {
    const row = rowOf(record, known.get(record.header.identifier), context);
    known.set(row.identifier, row);
    return { ...record, row };
  });
  const placed = arrivals.map((arrival) => ({
    ...arrival,
    unit: unitOf(arrival.top, arrival.row, known),
  }));

  const isTree = ({ tree, unit }: (typeof placed)[number]): boolean =>
    !!tree || hadComponents.has(unit.id);
  const { counts, orphans } = await putOrOrphan(
    writer,
    placed.filter((one) => !isTree(one)).map(({ unit }) => unit),
  );

  // The staged tree goes first, since each of the others is staged in its place.
  const trees = placed.filter(isTree).sort((a, b) => Number(!!b.tree) - Number(!!a.tree));
  for (const { tree, top, unit } of trees) {
    const staged = tree ?? (await stageTree(writer.db, [top]));
    addCounts(
      counts,
      await writeTree(writer, staged, { top: { ...unit, parentId: null }, sourceId }),
    );
    orphans.push(unit.id);
  }

  await saveSourceRecords(
    writer.db,
    placed.map(({ row, unit }) => {
      const isAtTop = unit.parentId === null || orphans.includes(unit.id);
      return { ...row, is_orphan: isAtTop && row.parent_identifier !== null };
    }),
  );
  return counts;
}

function parentOf({ place }: ReadUnit): string | null {
  const identifier = place?.parentIdentifier;
  return identifier && USABLE_IDENTIFIER.test(identifier) ? identifier : null;
}

function rowOf(
  { header, top, tree }: Decoded,
  known: SourceRecord | undefined,
  context: PageContext,
): SourceRecord {
  return {
    source_id: context.sourceId,
    identifier: header.identifier,
    unit_id: known?.unit_id ?? mintId(),
    is_live: true,
    has_components: tree !== undefined,
    parent_identifier: parentOf(top),
    is_orphan: false,
    datestamp: header.datestamp.replace(/[^ -~]/g, ''),
    harvested_at: context.harvestedAt,
    list_id: context.listId,
  };
}

function unitOf(top: ReadUnit, row: SourceRecord, known: Map<string, SourceRecord>): Unit {
  const parent = known.get(row.parent_identifier ?? '');
  const stated = top.place?.position ?? '';
  // Ids count up, so without a stated position siblings keep the order in which they first came.
  const unstated = row.parent_identifier === null ? FIRST_POSITION : row.unit_id;
  return {
    id: row.unit_id,
    parentId: parent?.is_live ? parent.unit_id : null,
    position: USABLE_POSITION.test(stated) ? stated : unstated,
    status: top.draft ? 'draft' : 'published',
    sourceId: row.source_id,
    description: top.description,
    internal: top.internal,
  };
}
