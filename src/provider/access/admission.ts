import { hashSecret } from '../../platform/secrets.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { type Db, type Sql, sql } from '../../platform/sql.js';
import type { HarvesterState } from './harvesters.js';

const RESTRICTED = 'registeredHarvestersOnly';

export interface Caller {
  address?: string;
  key?: string;
}

export type Denial = 'unregistered' | 'unknownKey' | 'suspended';

export interface Admission {
  harvesterId?: number;
  denial?: Denial;
}

export interface KnownCaller {
  isRestricted: boolean | null;
  id: number | null;
  state: HarvesterState | null;
}

export async function isRestricted(db: Db): Promise<boolean> {
  return (await readSetting<boolean>(db, RESTRICTED)) ?? false;
}

export function setRestricted(db: Db, restricted: boolean): Promise<void> {
  return writeSetting(db, RESTRICTED, restricted);
}

/**
 * The query for a `KnownCaller`. A key names its harvester from any address. Failing that, the
 * address does, and where ranges nest, the innermost counts.
 */
export function knownCaller({ address, key }: Caller): Sql {
  return sql`
    select (select value from settings where name = ${RESTRICTED}) as "isRestricted", id, state
    from coalesce(
      (select id from harvesters where key_hash = ${key && hashSecret(key)}),
      (select harvester_id from harvester_ranges where ${address}::inet between first and last
       order by first desc, last, harvester_id limit 1)
    ) as caller (id)
    left join harvesters using (id)`;
}

export function admissionOf(known: KnownCaller, { key }: Caller): Admission {
  const harvesterId = known.id ?? undefined;
  if (!known.isRestricted || known.state === 'active') return { harvesterId };
  if (known.state === 'suspended') return { harvesterId, denial: 'suspended' };
  return { denial: key ? 'unknownKey' : 'unregistered' };
}
