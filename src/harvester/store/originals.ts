import { type Db, firstRow, run, Sql, sql, type Transaction } from '../../platform/sql.js';
import type { Bytes } from '../../xml/encoding.js';

const PART_BYTES = 256 * 1024;
const STATEMENT_BYTES = 4 * 1024 * 1024;

interface Part {
  unitId: string;
  number: number;
  bytes: Buffer;
}

/** Keeps records' XML, each under the id of its unit. There must be none under these ids yet. */
export async function keepOriginals(
  db: Transaction,
  originals: { unitId: string; xml: () => Bytes }[],
): Promise<void> {
  const parts: Part[] = [];
  let size = 0;
  for (const { unitId, xml } of originals) {
    let number = 0;
    for await (const bytes of inParts(xml())) {
      parts.push({ unitId, number: number++, bytes });
      size += bytes.length;
      if (size < STATEMENT_BYTES) continue;
      await insertParts(db, parts.splice(0));
      size = 0;
    }
  }
  await insertParts(db, parts);
}

async function* inParts(xml: Bytes): AsyncGenerator<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of xml) {
    chunks.push(chunk);
    size += chunk.length;
    if (size < PART_BYTES) continue;
    yield Buffer.concat(chunks.splice(0));
    size = 0;
  }
  if (size > 0) yield Buffer.concat(chunks);
}

/** The bytes travel as one binary parameter, which spares both sides encoding them. */
async function insertParts(db: Transaction, parts: Part[]): Promise<void> {
  if (parts.length === 0) return;
  const all = new Sql('?', [Buffer.concat(parts.map(({ bytes }) => bytes))]);
  await run(
    db,
    sql`insert into originals (unit_id, part, bytes)
        select unit_id, part,
               substring(${all}::bytea from (sum(size) over (order by place))::integer - size + 1 for size)
        from unnest(
          ${parts.map(({ unitId }) => unitId)}::text[],
          ${parts.map(({ number }) => number)}::integer[],
          ${parts.map(({ bytes }) => bytes.length)}::integer[]
        ) with ordinality as parts (unit_id, part, size, place)`,
  );
}

export async function dropOriginals(db: Transaction, unitIds: string[]): Promise<void> {
  if (unitIds.length > 0) await run(db, sql`delete from originals where unit_id = any(${unitIds})`);
}

/** Part by part. Only the last is short. */
export async function* readOriginal(db: Db, unitId: string): AsyncGenerator<Buffer> {
  for (let part = 0; ; part++) {
    const row = await firstRow<{ bytes: Buffer }>(
      db,
      sql`select bytes from originals where unit_id = ${unitId} and part = ${part}`,
    );
    if (row) yield row.bytes;
    if (!row || row.bytes.length < PART_BYTES) return;
  }
}
