import type { ErrorCode, Verb } from '../../oai/protocol.js';
import type { Services } from '../../platform/services.js';
import { rowsOf, run, sql } from '../../platform/sql.js';
import type { Denial } from '../access/admission.js';

export type Outcome = 'answered' | ErrorCode | Denial | 'tooLarge' | 'interrupted' | 'failed';

export interface LoggedRequest {
  time: Date;
  harvesterId?: number;
  address?: string;
  agent: string;
  query: string;
  verb?: Verb;
  prefix?: string;
  outcome: Outcome;
  /** The records or headers that went out, tombstones included. */
  items: number;
  tombstones: number;
}

/** Gathers requests and writes them in batches, so that no reply waits for its own counting. */
export interface RequestLog {
  add(request: LoggedRequest): void;
  /** Writes all that has been added. It never rejects. */
  flush(): Promise<void>;
}

const BATCH_MS = 1000;
/** While the database is away, the newest of these many wait for it. */
const MOST_WAITING = 10_000;
const LONGEST_TEXT = 500;

const COLUMNS = sql`time, harvester_id, address, agent, query, verb, prefix, outcome, items, tombstones`;

export function createRequestLog({ db, log }: Services): RequestLog {
  let waiting: object[] = [];
  let writing = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function write(): Promise<void> {
    const batch = waiting.splice(0);
    if (batch.length === 0) return;
    try {
      await run(
        db,
        sql`insert into oai_requests (${COLUMNS})
            select ${COLUMNS} from ${rowsOf(sql`oai_requests`, batch)}`,
      );
    } catch (error) {
      waiting = [...batch, ...waiting].slice(-MOST_WAITING);
      log.warn({ err: error }, 'The request log could not be written, and will be tried again');
    }
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    return (writing = writing.then(write));
  }

  return {
    flush,
    add({ harvesterId, agent, query, ...rest }) {
      waiting.push({ ...rest, harvester_id: harvesterId, agent: cut(agent), query: cut(query) });
      timer ??= setTimeout(() => void flush(), BATCH_MS).unref();
    },
  };
}

/** One character that PostgreSQL refuses would hold back the whole batch. */
function cut(text: string): string {
  return text.slice(0, LONGEST_TEXT).replace(/\p{Cc}|\p{Cs}/gu, '\uFFFD');
}
