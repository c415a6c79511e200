import { run, type Sql, sql, type Transaction } from '../../platform/sql.js';

export interface Pairing {
  /** Compares siblings at this depth. Without it, the whole tree. */
  depth?: number;
  /** Pairs several units with one key in their order. Otherwise a key must be unique on each side. */
  inOrder?: boolean;
  /** Also takes the units that earlier versions had and the last one had not. */
  withAbsent?: boolean;
}

/** Matches the unmatched units that have the same key in both versions, and tells how many. */
export function pairByKey(
  db: Transaction,
  rootId: string,
  key: Sql,
  { depth, inOrder = false, withAbsent = false }: Pairing,
): Promise<number> {
  const siblings = depth !== undefined;
  const scope = siblings ? sql`parent_id` : sql`''::text`;
  // One key for the whole join, so that no plan can compare siblings pair by pair.
  const numbered = (order: Sql): Sql => sql`
    ${scope} || '/' || (${key}) || '/' || row_number() over (partition by ${scope}, ${key} order by ${order}) as key,
    count(*) over (partition by ${scope}, ${key}) as sharers`;

  const statement = sql`
    insert into matches
    select min(number), min(unit_id)
    from (
      select number, null as unit_id, ${numbered(sql`number`)}
      from (
        select staged.*, (select unit_id from matches where number = staged.parent_number) as parent_id
        from staged_outline as staged
        where ${siblings ? sql`depth = ${depth}` : sql`true`} and (${key}) is not null
          and not exists (select from matches where matches.number = staged.number)
      ) as new
      union all
      select null, unit_id, ${numbered(sql`is_present desc, position`)}
      from outlines as old
      where root_id = ${rootId} and (is_present or ${withAbsent}) and (${key}) is not null
        and not exists (select from matches where matches.unit_id = old.unit_id)
    ) as sides
    where key is not null and (sharers = 1 or ${inOrder})
    group by key
    having count(*) = 2`;
  return run(db, statement);
}
