import { setImmediate } from 'node:timers/promises';
import type { Knex } from 'knex';
import { digestOfText } from './digest.js';

/** The pool, or one transaction. */
export type Db = Knex;
export type Transaction = Knex.Transaction;

export function isTransaction(db: Db): db is Transaction {
  return db.isTransaction === true;
}

export class Sql {
  constructor(
    readonly text: string,
    readonly values: Knex.RawBinding[],
    /** Set by `prepared`. */
    readonly name?: string,
  ) {}
}

type Value = Sql | string | number | boolean | Date | null | undefined | string[] | number[];

/** Every interpolated value becomes a parameter, except other `sql` fragments. */
export function sql(pieces: TemplateStringsArray, ...values: Value[]): Sql {
  let text = pieces[0] ?? '';
  const bindings: Knex.RawBinding[] = [];
  for (const [index, value] of values.entries()) {
    text += (value instanceof Sql ? value.text : '?') + (pieces[index + 1] ?? '');
    if (value instanceof Sql) bindings.push(...value.values);
    else bindings.push(value ?? null);
  }
  return new Sql(text, bindings);
}

/**
 * Has each connection keep the query parsed and planned. It is for the few that run all the time,
 * come in few wordings, and have one good plan whatever their values.
 */
export function prepared({ text, values }: Sql): Sql {
  return new Sql(text, values, digestOfText(text));
}

/** A number written into the query, so that a prepared plan can take it into account. */
export function literal(value: number | boolean): Sql {
  return new Sql(String(value), []);
}

export function joinSql(fragments: Sql[], separator: ', ' | ' and ' | ' or '): Sql {
  return new Sql(
    fragments.map(({ text }) => text).join(separator),
    fragments.flatMap(({ values }) => values),
  );
}

/** The conditions that apply, joined with `and`. */
export function allOf(...conditions: (Sql | false | undefined)[]): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql);
  return present.length > 0 ? joinSql(present, ' and ') : sql`true`;
}

/** A batch of objects as rows of a table's type, in one parameter. */
export function rowsOf(table: Sql, objects: object[]): Sql {
  return sql`json_populate_recordset(null::${table}, ${JSON.stringify(objects)})`;
}

/**
 * The same, with one more column, `long`, whose texts travel outside the JSON: escaping and
 * unescaping them would cost more than storing them. None may hold U+001E; an empty one is null.
 */
export function rowsWithLong(table: Sql, objects: object[], texts: string[]): Sql {
  return sql`(
    select *, string_to_table as long
    from rows from (${rowsOf(table, objects)}, string_to_table(${texts.join('\u001e')}, chr(30), ''))
  ) as batch`;
}

export async function rows<Row>(db: Db, { text, values, name }: Sql): Promise<Row[]> {
  return (await db.raw<{ rows: Row[] }>(text, values).options({ name })).rows;
}

export async function firstRow<Row>(db: Db, query: Sql): Promise<Row | undefined> {
  return (await rows<Row>(db, query))[0];
}

/** For a query that cannot come back empty, such as an aggregate. */
export async function oneRow<Row>(db: Db, query: Sql): Promise<Row> {
  const row = await firstRow<Row>(db, query);
  if (row === undefined) throw new Error(`No row from: ${query.text}`);
  return row;
}

/** Runs a statement, and tells how many rows it changed. */
export async function run(db: Db, statement: Sql): Promise<number> {
  const result = await db.raw<{ rowCount?: number | null }>(statement.text, statement.values);
  return result.rowCount ?? 0;
}

/** Runs statements in turn. A generator makes each while the database is busy with the one before. */
export async function runInTurn(
  transaction: Transaction,
  statements: Iterable<Sql>,
): Promise<void> {
  let running: Promise<unknown> = Promise.resolve();
  try {
    for (const statement of statements) {
      await running;
      running = run(transaction, statement);
      // Lets it leave before the process is busy again.
      await Promise.race([running, setImmediate()]);
    }
  } finally {
    await running;
  }
}

export const BATCH_SIZE = 500;
let cursors = 0;

/** Reads a result of any size through a cursor. Other statements may run between batches. */
export async function* batches<Row>(transaction: Transaction, query: Sql): AsyncGenerator<Row[]> {
  const cursor = new Sql(`batches_${++cursors}`, []);
  await run(transaction, sql`declare ${cursor} no scroll cursor for ${query}`);
  const fetch = new Sql(`fetch ${BATCH_SIZE} from ${cursor.text}`, []);
  let batch: Row[];
  do {
    batch = await rows<Row>(transaction, fetch);
    if (batch.length > 0) yield batch;
  } while (batch.length === BATCH_SIZE);
  await run(transaction, sql`close ${cursor}`);
}

export const BATCH_BYTES = 2_000_000;

/** As `batches`, for rows that stand for large values: no batch adds up to much over `BATCH_BYTES`. */
export async function* batchesBySize<Row extends { bytes: number }>(
  transaction: Transaction,
  query: Sql,
): AsyncGenerator<Row[]> {
  for await (const batch of batches<Row>(transaction, query)) {
    let [start, bytes] = [0, 0];
    for (const [index, row] of batch.entries()) {
      bytes += row.bytes;
      if (bytes < BATCH_BYTES && index < batch.length - 1) continue;
      yield batch.slice(start, index + 1);
      [start, bytes] = [index + 1, 0];
    }
  }
}

/** Several reads that all see the database as it was at the first. */
export function inSnapshot<T>(db: Db, read: (snapshot: Transaction) => Promise<T>): Promise<T> {
  return db.transaction(read, { isolationLevel: 'repeatable read', readOnly: true });
}
