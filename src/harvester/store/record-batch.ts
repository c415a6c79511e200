import { FIRST_POSITION } from '../../catalog/positions.js';
import { stageTree } from '../../catalog/trees/stage.js';
import { writeTree } from '../../catalog/trees/write-tree.js';
import { addCounts, type Counts, noCounts, type Unit } from '../../catalog/unit.js';
import type { Writer } from '../../catalog/write/writer.js';
import { isWebAddress } from '../../description/text.js';
import type { ReadUnit } from '../../formats/format.js';
import type { OriginDescription } from '../../oai/provenance.js';
import { digest } from '../../platform/digest.js';
import { XmlError } from '../../xml/error.js';
import { type Note, storable } from '../notes.js';
import type { RunContext } from '../step.js';
import { type Decodable, type Decoded, decodeRecord } from './decode.js';
import { putOrOrphan } from './orphans.js';
import {
  findSourceRecords,
  isUsableIdentifier,
  saveSourceRecords,
  type SourceRecord,
} from './source-records.js';

const USABLE_POSITION = /^[!-~]{1,600}$/;

/** Turns records into units: a finding aid at once, and single units together at the end. */
export class RecordBatch {
  private readonly counts = noCounts();
  private readonly notes: Note[] = [];
  private readonly rows = new Map<string, SourceRecord>();
  private readonly singles: { row: SourceRecord; top: ReadUnit }[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly context: RunContext,
  ) {}

  /** `way` is the provenance of this version. A record that cannot be read is set aside. */
  async add(record: Decodable, before: SourceRecord, way = before.provenance): Promise<void> {
    let decoded: Decoded;
    try {
      decoded = await decodeRecord(this.writer.db, record, this.context);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      this.setAside({ ...before, provenance: before.is_live ? before.provenance : way }, error);
      return;
    }

    const { top, tree } = decoded;
    const row = rowOf(decoded, before, way);
    this.rows.set(row.identifier, row);
    if (!tree && before.unit_count <= 1) {
      this.singles.push({ row, top });
      return;
    }
    const staged = tree ?? (await stageTree(this.writer.db, [top]));
    const target = { top: unitOf(top, row, null), sourceId: row.source_id };
    addCounts(this.counts, await writeTree(this.writer, staged, target));
  }

  async finish(): Promise<{ counts: Counts; notes: Note[] }> {
    const { writer, rows, singles, counts, notes } = this;
    const named = new Set(singles.flatMap(({ row }) => row.parent_identifier ?? []));
    const elsewhere = [...named].filter((identifier) => !rows.has(identifier));
    const stored = await findSourceRecords(writer.db, this.context.source.id, elsewhere);

    const units = singles.map(({ row, top }) => {
      const name = row.parent_identifier ?? '';
      const parent = rows.get(name) ?? stored.get(name);
      return unitOf(top, row, parent?.is_live ? parent.unit_id : null);
    });
    const put = await putOrOrphan(writer, units);
    addCounts(counts, put.counts);

    const placed = new Set(units.flatMap(({ id, parentId }) => (parentId ? id : [])));
    for (const id of put.orphans) placed.delete(id);
    await saveSourceRecords(
      writer.db,
      [...rows.values()].map((row) =>
        placed.has(row.unit_id) ? { ...row, is_orphan: false } : row,
      ),
    );
    return { counts, notes };
  }

  /** Its last good version, if it had one, stays in the catalogue. */
  private setAside(row: SourceRecord, { message: cause }: XmlError): void {
    const { identifier, unit_id: unitId } = row;
    const message = storable({ key: 'problems.unreadableRecord', values: { identifier, cause } });
    this.rows.set(identifier, { ...row, problem: message });
    this.notes.push({ kind: 'rejection', message, unitId });
  }
}

/** It is an orphan until it has been put under the parent that it names. */
function rowOf(
  { top, tree }: Decoded,
  before: SourceRecord,
  way: OriginDescription[] | null,
): SourceRecord {
  const { description, internal, draft, place, pageUrl, namespace = '' } = top;
  const content = digest(description, internal, draft, place, namespace, tree?.traits.subtree);
  const parent = place?.parentIdentifier;
  const hasParent = parent !== undefined && isUsableIdentifier(parent);
  const renewed = way?.map((hop, at) => (at > 0 ? hop : { ...hop, metadataNamespace: namespace }));
  return {
    ...before,
    is_live: true,
    unit_count: tree?.size ?? 1,
    parent_identifier: hasParent ? parent : null,
    is_orphan: hasParent,
    page_url: pageUrl && isWebAddress(pageUrl) ? pageUrl : null,
    // It is served with the record, so it may change only when the record's datestamp does.
    provenance: content === before.content_digest ? before.provenance : (renewed ?? null),
    content_digest: content,
    problem: null,
  };
}

function unitOf(top: ReadUnit, row: SourceRecord, parentId: string | null): Unit {
  const stated = top.place?.position ?? '';
  const unstated = row.parent_identifier === null ? FIRST_POSITION : positionOf(row.identifier);
  return {
    id: row.unit_id,
    parentId,
    position: USABLE_POSITION.test(stated) ? stated : unstated,
    status: top.draft ? 'draft' : 'published',
    sourceId: row.source_id,
    description: top.description,
    internal: top.internal,
  };
}

/**
 * Siblings without a stated position follow their identifiers, with numbers in numeric order. That
 * is mostly the order in which they were described, and does not depend on how they arrived.
 */
function positionOf(identifier: string): string {
  return identifier
    .replace(/^oai:[^:]*:(?=.)/, '')
    .replace(/(?<![a-z\d])\d+(?![a-z\d])/gi, (number) => number.padStart(12, '0'))
    .replace(/[^!-~]/g, '~')
    .slice(0, 600);
}
