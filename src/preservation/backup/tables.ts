import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { copyIn, copyOut, quoteName } from '../../platform/copy.js';
import { type Db, rows, run, sql, type Transaction } from '../../platform/sql.js';
import { contentOf, type Entry, entryOf } from './archive.js';

/*
 * A table is saved as the text of COPY, which every version of PostgreSQL reads. Tar wants each
 * entry's size before its content, so the text is cut between rows into parts that fit in memory.
 */

export interface Table {
  name: string;
  /** Without those that the database computes. */
  columns: string[];
}

export interface Sequence {
  name: string;
  value: string;
}

const PART_BYTES = 4 * 2 ** 20;
const LARGEST_PART = 2 ** 30;
const PACKING_LEVEL = 3;

/** All in the current schema that may be read, but for the record of migrations. */
export function listTables(db: Db): Promise<Table[]> {
  return rows<Table>(
    db,
    sql`select relname as name, array(
          select attname::text from pg_attribute
          where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = ''
          order by attnum
        ) as columns
        from pg_class
        where relkind = 'r' and relname not in ('migrations', 'migrations_lock')
          and relnamespace = (select oid from pg_namespace where nspname = current_schema())
          and has_table_privilege(oid, 'select')
        order by relname`,
  );
}

/** Those that have been used. No snapshot holds them back, so none is behind its table. */
export function listSequences(db: Db): Promise<Sequence[]> {
  return rows<Sequence>(
    db,
    sql`select sequencename as name, last_value::text as value from pg_sequences
        where schemaname = current_schema() and last_value is not null
          and sequencename not in ('migrations_id_seq', 'migrations_lock_index_seq')
        order by sequencename`,
  );
}

export async function setSequences(db: Db, sequences: Sequence[]): Promise<void> {
  await run(
    db,
    sql`select setval(to_regclass(quote_ident(name)), value)
        from json_to_recordset(${JSON.stringify(sequences)}) as saved (name text, value bigint)`,
  );
}

export async function* tableEntries(snapshot: Transaction, table: Table): AsyncGenerator<Entry> {
  let number = 0;
  for await (const part of inParts(copyOut(snapshot, `copy ${columnsOf(table)} to stdout`))) {
    const name = `tables/${table.name}/${String(++number).padStart(6, '0')}.gz`;
    yield entryOf(name, await promisify(gzip)(part, { level: PACKING_LEVEL }));
  }
}

/** The name of the table that an entry is a part of, if it is one. */
export function tableNameOf({ name }: Entry): string | undefined {
  return /^tables\/(.+)\/\d+\.gz$/.exec(name)?.[1];
}

/** The table must have been emptied in this transaction, which lets its rows be written frozen. */
export async function loadPart(transaction: Transaction, table: Table, part: Entry): Promise<void> {
  const lines = await promisify(gunzip)(await contentOf(part), { maxOutputLength: LARGEST_PART });
  await copyIn(transaction, `copy ${columnsOf(table)} from stdin (freeze)`, lines);
}

function columnsOf({ name, columns }: Table): string {
  return `${quoteName(name)} (${columns.map(quoteName).join(', ')})`;
}

async function* inParts(text: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of text) {
    const end = bytes < PART_BYTES ? 0 : chunk.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield Buffer.concat([...chunks, chunk.subarray(0, end)]);
      [chunks, bytes] = [[], 0];
    }
    chunks.push(chunk.subarray(end));
    bytes += chunk.length - end;
  }
  if (bytes > 0) yield Buffer.concat(chunks);
}
