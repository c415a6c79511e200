import { tidyLine } from '../../description/text.js';
import type { ReadUnit } from '../../formats/format.js';
import { run, type Sql, sql, type Transaction } from '../../platform/sql.js';
import { rowBuffer } from '../trees/row-buffer.js';

const LONGEST = 400;

/** Records what staged units were called elsewhere. `named` has `number`, `kind` and `value`. */
export async function rememberIdentifiers(db: Transaction, named: Sql): Promise<void> {
  await run(
    db,
    sql`insert into former_identifiers (kind, value, unit_id)
        select kind, value, unit_id from (${named}) as named join placements using (number)
        where value is not null
        on conflict do nothing`,
  );
}

export const STAGED_IDENTIFIERS = sql`select * from staged_identifiers where kind <> 'unit'`;

/** The ids that Legajo's own exports give their components. */
export const STAGED_UNIT_IDS = sql`select * from staged_identifiers where kind = 'unit'`;

/** Passes a finding aid's units on, and stages what AtoM or ArchivesSpace called them. */
export async function* stagingIdentifiers(
  db: Transaction,
  units: AsyncIterable<ReadUnit>,
): AsyncGenerator<ReadUnit> {
  await run(
    db,
    sql`create temporary table if not exists staged_identifiers (
          number integer, kind text collate "C", value text collate "C"
        ) on commit delete rows`,
  );
  const found = rowBuffer(db, sql`staged_identifiers`);
  for await (const unit of units) {
    for (const [kind, value] of identifiersOf(unit)) {
      if (value && value.length <= LONGEST) await found.add({ number: unit.number, kind, value });
    }
    yield unit;
  }
  await found.flush();
}

function identifiersOf({ description, xmlId, pageUrl }: ReadUnit): [string, string | undefined][] {
  const labelled = (name: string): string | undefined =>
    description.otherIdentifiers?.find(({ label }) => label === name)?.value;
  return [
    ['unit', /^id-(\w{12})$/.exec(xmlId ?? '')?.[1]],
    ['page', pageUrl],
    ['uri', labelled('aspace_uri')],
    ['ark', labelled('ark')],
    ['refId', /^aspace_(.+)/.exec(tidyLine(xmlId ?? ''))?.[1]],
  ];
}
