import { BATCH_SIZE, type Db, rows, sql } from '../../platform/sql.js';
import type { AliasRow } from './rows.js';

interface Harvested {
  identifier: string;
  page: string | null;
  id: string;
}

export function listSources(db: Db): Promise<{ id: number; name: string; url: string }[]> {
  return rows(db, sql`select id, name, url from sources order by name, id`);
}

/**
 * The OAI identifier and the page of each record that was harvested from the old system. They lead
 * to the imported description with that slug or URI if there is one, and else to the harvested one.
 */
export async function* rowsOfSource(db: Db, sourceId: number): AsyncGenerator<AliasRow> {
  let batch: Harvested[] = [];
  do {
    batch = await rows<Harvested>(
      db,
      sql`select identifier, page_url as page, coalesce((
            select min(id) from units where id in (
              select unit_id from former_identifiers
              where kind = 'slug' and value = slug_of_page(page_url)
                 or kind = 'page' and slug_of_page(value) = slug_of_page(page_url)
                 or kind = 'uri' and value = substring(identifier from '/repositories/.*')
            ) having count(*) = 1
          ), unit_id) as id
          from source_records
          where source_id = ${sourceId} and is_live and identifier > ${batch.at(-1)?.identifier ?? ''}
          order by identifier limit ${BATCH_SIZE}`,
    );
    for (const { identifier, page, id } of batch) {
      yield { old: identifier, new: id };
      if (page) yield { old: page, new: id };
    }
  } while (batch.length === BATCH_SIZE);
}
