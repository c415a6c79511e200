import { mintId } from '../../catalog/ids.js';
import type { Header } from '../../oai/protocol.js';
import type { OriginDescription } from '../../oai/provenance.js';
import { type Db, rows, rowsOf, run, sql, type Transaction } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';

/** A row of `source_records`. */
export interface SourceRecord {
  source_id: number;
  identifier: string;
  unit_id: string;
  is_live: boolean;
  unit_count: number;
  parent_identifier: string | null;
  is_orphan: boolean;
  datestamp: string;
  page_url: string | null;
  harvested_at: Date;
  provenance: OriginDescription[] | null;
  xml_digest: string | null;
  content_digest: string | null;
  problem: Message | null;
  echo: 'own' | 'duplicate' | null;
  list_id: number;
  absence: 'held' | 'kept' | null;
}

/** Short enough for an index entry, and free of what PostgreSQL refuses. */
export function isUsableIdentifier(identifier: string): boolean {
  return /^[^\p{Cc}\p{Cs}]{1,600}$/u.test(identifier);
}

export function datestampOf({ datestamp }: Header): string {
  return datestamp.replace(/[^ -~]/g, '').slice(0, 100);
}

export const WITHOUT_UNIT = {
  is_live: false,
  unit_count: 0,
  is_orphan: false,
  xml_digest: null,
  content_digest: null,
  problem: null,
} satisfies Partial<SourceRecord>;

/** The row of a record that has not come before. */
export function blankRecord(sourceId: number, identifier: string): SourceRecord {
  return {
    source_id: sourceId,
    identifier,
    unit_id: mintId(),
    parent_identifier: null,
    datestamp: '',
    page_url: null,
    harvested_at: new Date(0),
    provenance: null,
    echo: null,
    list_id: 0,
    absence: null,
    ...WITHOUT_UNIT,
  };
}

export async function findSourceRecords(
  db: Transaction,
  sourceId: number,
  identifiers: string[],
): Promise<Map<string, SourceRecord>> {
  if (identifiers.length === 0) return new Map();
  const found = await rows<SourceRecord>(
    db,
    sql`select * from source_records where source_id = ${sourceId} and identifier = any(${identifiers})`,
  );
  return new Map(found.map((record) => [record.identifier, record]));
}

export async function findXmlDigests(
  db: Db,
  sourceId: number,
  identifiers: string[],
): Promise<Map<string, string | null>> {
  const found = await rows<Pick<SourceRecord, 'identifier' | 'xml_digest'>>(
    db,
    sql`select identifier, xml_digest from source_records
        where source_id = ${sourceId} and identifier = any(${identifiers})`,
  );
  return new Map(found.map((row) => [row.identifier, row.xml_digest]));
}

export async function saveSourceRecords(db: Transaction, records: SourceRecord[]): Promise<void> {
  if (records.length === 0) return;
  const columns = sql`is_live, unit_count, parent_identifier, is_orphan, datestamp, page_url,
                      harvested_at, provenance, xml_digest, content_digest, problem, echo, list_id,
                      absence`;
  await run(
    db,
    sql`insert into source_records select * from ${rowsOf(sql`source_records`, records)}
        on conflict (source_id, identifier) do update
        set (${columns}) = (select ${columns} from (select excluded.*) as new)`,
  );
}

/** Notes that records are in a list. Returns the datestamps of those whose last version is here. */
export async function markListed(
  db: Transaction,
  sourceId: number,
  listId: number,
  records: Pick<Header, 'identifier'>[],
): Promise<Map<string, string>> {
  if (records.length === 0) return new Map();
  const marked = await rows<{ identifier: string; datestamp: string }>(
    db,
    sql`update source_records set list_id = ${listId}, absence = null
        where source_id = ${sourceId} and ${IS_PRESENT}
          and identifier = any(${records.map(({ identifier }) => identifier)})
        returning identifier, datestamp`,
  );
  return new Map(marked.map(({ identifier, datestamp }) => [identifier, datestamp]));
}

/** Holds for a record that its source has not deleted, whether or not it became a unit. */
export const IS_PRESENT = sql`(is_live or problem is not null or echo is not null)`;
