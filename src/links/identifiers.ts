import { Refusal } from '../platform/refusal.js';
import { type Db, type Sql, sql } from '../platform/sql.js';
import { findAliases, findImported } from './aliases/find.js';
import { keyOf } from './aliases/key.js';

/** ArchivesSpace's, with the colon that came in version 4.0 or without it. */
const OF_ARCHIVESSPACE = /^oai:[^/]+\/\/?(repositories\/\d+\/\w+\/\d+)$/;
/** What DSpace and AtoM put after the host. It names a record whatever host the site was reached by. */
const HANDLE = '[0-9]+(\\.[0-9]+)*/[0-9]+';
const LOCAL_PART = new RegExp(`^oai:[^:]+:(${HANDLE}|[^:/]*_[0-9]+)$`);

/** The unit that an old system's OAI identifier stands for. */
export async function findOldItem(db: Db, identifier: string): Promise<string | undefined> {
  const uri = OF_ARCHIVESSPACE.exec(identifier)?.[1];
  const local = LOCAL_PART.exec(identifier)?.[1];
  const names = [identifier, uri, local, local && `handle/${local}`];
  const keys = names.flatMap((name) => (name ? keyOf(name) : []));
  const aliases = await findAliases(db, keys);
  const named =
    keys.map((key) => aliases.get(key)).find((alias) => alias?.unitId) ??
    (uri ? await findImported(db, 'uri', `/${uri}`) : undefined);
  return named?.unitId ?? undefined;
}

/**
 * The old OAI identifiers that are known, as `unit_id` and `identifier`. Given what the old system
 * put before them, ArchivesSpace's URIs and DSpace's handles make identifiers too.
 */
export function oldIdentifiers(prefix?: string): Sql {
  const whole = sql`select unit_id, old as identifier from aliases
                    where key >= 'oai:' and key < 'oai;' and unit_id is not null`;
  if (!prefix) return whole;
  if (!/^oai:[\w.-]+[:/]$/.test(prefix)) throw new Refusal('links.refusals.prefix', { prefix });
  return sql`${whole}
    union select unit_id, ${prefix} || value from former_identifiers join units on id = unit_id
          where kind = 'uri'
    union select unit_id, ${prefix} || replace(key, 'handle/', '') from aliases
          where key ~ ${`^(handle/)?${HANDLE}$`} and unit_id is not null`;
}
