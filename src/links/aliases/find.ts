import { setImmediate } from 'node:timers/promises';
import type { DigitalObject } from '../../description/description.js';
import { type Db, firstRow, prepared, rows, type Sql, sql } from '../../platform/sql.js';
import type { NameKind } from '../rules/rule.js';
import { LONGEST_KEY } from './key.js';

/** What an old name stands for. */
export interface Named {
  unitId: string | null;
  url: string | null;
  /** `hidden` is what the public has never seen. An address alone is `public`. */
  state: 'public' | 'withdrawn' | 'hidden';
}

export type FindAliases = (keys: string[]) => Promise<Map<string, Named>>;

function stateOf(id: Sql): Sql {
  return sql`case
    when ${id} is null or (select is_public from units where id = ${id}) then 'public'
    when (select true from withdrawals where withdrawals.unit_id = ${id}) then 'withdrawn'
    else 'hidden' end`;
}

export async function findAliases(db: Db, keys: string[]): Promise<Map<string, Named>> {
  const wanted = keys.filter(({ length }) => length <= LONGEST_KEY);
  const found = await rows<Named & { key: string }>(
    db,
    prepared(sql`
      select key, unit_id as "unitId", url, ${stateOf(sql`found.unit_id`)} as state
      from unnest((select ${wanted}::text[])) as asked (name),
           lateral (select * from aliases where key = name limit 1) as found`),
  );
  return new Map(found.map((alias) => [alias.key, alias]));
}

/** Requests that arrive together share one query, which costs far more than a key in it does. */
export function findingTogether(db: Db): FindAliases {
  let gathering: { keys: Set<string>; found: Promise<Map<string, Named>> } | undefined;

  async function ask(keys: Set<string>): Promise<Map<string, Named>> {
    await setImmediate();
    gathering = undefined;
    return findAliases(db, [...keys]);
  }

  return (wanted) => {
    if (!gathering) {
      const keys = new Set<string>();
      gathering = { keys, found: ask(keys) };
    }
    for (const key of wanted) gathering.keys.add(key);
    return gathering.found;
  };
}

const MOST_NAMESAKES = 20;

function unitsNamed(kind: Exclude<NameKind, 'alias'>, name: string): Sql {
  const former = (values: string[]): Sql =>
    sql`select unit_id from former_identifiers where kind = ${kind} and value = any(${values})`;
  const spellings = [name, name.toLowerCase()];
  switch (kind) {
    case 'code':
      return sql`select id as unit_id from units
                 where source_id is null and description ->> 'referenceCode' = ${name}
                   and left(description ->> 'referenceCode', 100) = left(${name}, 100)`;
    case 'slug':
      return sql`${former(spellings)} union select unit_id from former_identifiers
                 where kind = 'page' and slug_of_page(value) = ${name.toLowerCase()}`;
    case 'ark':
      return sql`${former(spellings)} union select unit_id from former_identifiers
                 where kind = 'ark' and ark_of(value) = ${name}`;
    default:
      return former(spellings);
  }
}

/** By what an import recorded, or by reference code. A name that several units have names none. */
export async function findImported(
  db: Db,
  kind: Exclude<NameKind, 'alias'>,
  name: string,
): Promise<Named | undefined> {
  const found = await rows<Named>(
    db,
    sql`select unit_id as "unitId", null as url, ${stateOf(sql`found.unit_id`)} as state
        from (${unitsNamed(kind, name)} limit ${MOST_NAMESAKES}) as found`,
  );
  // Codes are mostly in capitals, which a retyped link may have lost.
  const capitals = name.toUpperCase();
  if (found.length === 0 && kind === 'code' && capitals !== name)
    return findImported(db, kind, capitals);
  if (found.length === MOST_NAMESAKES) return undefined;
  const [shown, namesake] = found.filter(({ state }) => state === 'public');
  if (namesake) return undefined;
  return shown ?? found.find(({ state }) => state === 'withdrawn') ?? found[0];
}

/** A public unit's upload of this name, as an address relative to the unit's page. */
export async function findUpload(db: Db, id: string, name: string): Promise<string | undefined> {
  const unit = await firstRow<{ objects: DigitalObject[] | null }>(
    db,
    sql`select description -> 'digitalObjects' as objects from units where id = ${id} and is_public`,
  );
  const isNamed = ({ file }: DigitalObject): boolean =>
    file?.name.normalize('NFC').toLowerCase() === name.toLowerCase();
  return unit?.objects?.find(isNamed)?.url;
}
