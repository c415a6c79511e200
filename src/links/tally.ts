import type { Services } from '../platform/services.js';
import { type Db, rows, rowsOf, run, sql } from '../platform/sql.js';
import type { Unresolved } from './unresolved.js';

/** Counts in memory and writes now and then, so that no request costs a write of its own. */
export interface Tally {
  /** The rule's name is empty for an alias that needed no rule. */
  hit(rule: string): void;
  miss(unresolved: Unresolved): void;
  /** Writes all that has been counted. It never rejects. */
  flush(): Promise<void>;
}

export interface Counted {
  hits: number;
  lastAt: Date;
}

const BATCH_MS = 2000;
const COMMONEST = 800;
/** Without room for the latest, no new link could ever become common. */
const LATEST = 200;

export function createTally({ db, log, now }: Services): Tally {
  const hits = new Map<string, number>();
  const misses = new Map<string, Unresolved & { hits: number }>();
  let writing = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function write(): Promise<void> {
    const [ofRules, ofLinks] = [[...hits], [...misses.values()]];
    hits.clear();
    misses.clear();
    try {
      if (ofRules.length > 0) await addHits(db, ofRules, now());
      if (ofLinks.length > 0) await addMisses(db, ofLinks, now());
    } catch (error) {
      log.warn({ err: error }, 'The latest counts of old links could not be written');
    }
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    return (writing = writing.then(write));
  }

  function flushSoon(): void {
    timer ??= setTimeout(() => void flush(), BATCH_MS).unref();
  }

  return {
    flush,
    hit(rule) {
      hits.set(rule, (hits.get(rule) ?? 0) + 1);
      flushSoon();
    },
    miss(unresolved) {
      const counted = misses.get(unresolved.link);
      if (counted) counted.hits++;
      else if (misses.size < COMMONEST) misses.set(unresolved.link, { ...unresolved, hits: 1 });
      flushSoon();
    },
  };
}

async function addHits(db: Db, counts: [string, number][], time: Date): Promise<void> {
  const batch = counts.map(([rule, hits]) => ({ rule, hits }));
  await run(
    db,
    sql`insert into rule_hits select rule, hits, ${time} from ${rowsOf(sql`rule_hits`, batch)}
        order by rule
        on conflict (rule) do update set hits = rule_hits.hits + excluded.hits, last_at = ${time}`,
  );
}

async function addMisses(db: Db, batch: object[], time: Date): Promise<void> {
  await run(
    db,
    sql`insert into unresolved_links
        select link, old, hits, ${time} from ${rowsOf(sql`unresolved_links`, batch)} order by link
        on conflict (link) do update
        set hits = unresolved_links.hits + excluded.hits, old = excluded.old, last_at = ${time}`,
  );
  await run(
    db,
    sql`delete from unresolved_links where link in (
          select link from unresolved_links where link not in (
            (select link from unresolved_links order by hits desc, last_at desc limit ${COMMONEST})
            union (select link from unresolved_links order by last_at desc limit ${LATEST})
          ) for update skip locked
        )`,
  );
}

export async function countsByRule(db: Db): Promise<Map<string, Counted>> {
  const counts = await rows<Counted & { rule: string }>(
    db,
    sql`select rule, hits::float8, last_at as "lastAt" from rule_hits`,
  );
  return new Map(counts.map((counted) => [counted.rule, counted]));
}

/** The commonest first. */
export function listUnresolved(db: Db): Promise<(Unresolved & Counted)[]> {
  return rows(
    db,
    sql`select link, old, hits::float8, last_at as "lastAt" from unresolved_links
        order by unresolved_links.hits desc, last_at desc, link`,
  );
}

export async function forgetUnresolved(db: Db, link: string): Promise<void> {
  await run(
    db,
    sql`delete from unresolved_links
        where old = (select old from unresolved_links where link = ${link})`,
  );
}

export async function clearCounts(db: Db): Promise<void> {
  await run(db, sql`with hits as (delete from rule_hits) delete from unresolved_links`);
}
