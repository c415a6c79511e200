import { allOf, type Db, oneRow, rows, sql } from '../../platform/sql.js';
import type { LoggedRequest } from './log.js';

export interface ListedRequest extends Pick<
  LoggedRequest,
  'time' | 'agent' | 'query' | 'outcome' | 'items'
> {
  harvester: string | null;
  address: string | null;
}

/** A page of the request log, newest first. */
export async function listRequests(
  db: Db,
  { onlyProblems, offset, limit }: { onlyProblems: boolean; offset: number; limit: number },
): Promise<{ requests: ListedRequest[]; total: number }> {
  const wanted = allOf(onlyProblems && sql`outcome <> 'answered'`);
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from oai_requests where ${wanted}`,
  );
  const requests = await rows<ListedRequest>(
    db,
    sql`select time, name as harvester, host(address) as address, agent, query, outcome, items
        from oai_requests left join harvesters on harvesters.id = harvester_id
        where ${wanted}
        order by time desc, oai_requests.id desc offset ${offset} limit ${limit}`,
  );
  return { requests, total };
}
