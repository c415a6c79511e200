import { pause } from './abort.js';
import type { Log } from './log.js';
import { isDatabaseAway } from './outage.js';
import { LONGEST_SILENCE_MS, openPool } from './pool.js';
import { installationId } from './settings.js';
import { type Db, oneRow, sql } from './sql.js';
import { errorMessage } from './system-error.js';

/** A streaming replica, and whether it is fit to read from. */
export interface Replica {
  db: Db;
  /** It answers, and has all that the primary had committed `lagSeconds` ago. */
  isFit(): boolean;
  /** How old what it shows may be. Infinite until it has been seen to catch up. */
  lagSeconds(): number;
  /** Tells it that a read has failed. If the server is away, it is unfit until it answers. */
  noteFailure(error: unknown): void;
  close(): Promise<void>;
}

export interface ReplicaSettings {
  url: string;
  mostLagSeconds: number;
}

/** How far the primary's log had got at a moment of this process's own clock. */
interface Mark {
  atMs: number;
  position: bigint;
}

const PROBE_MS = 500;
const MOST_MARKS = 1200;

/**
 * The replica's own account of its lag is no use: it grows while the primary is idle, and a replica
 * that is cut off has replayed all that it knows of. So its position is compared with the primary's.
 */
export function watchReplica(
  primaryUrl: string,
  { url, mostLagSeconds }: ReplicaSettings,
  log: Log,
): Replica {
  const db = openPool(url, { silenceMs: LONGEST_SILENCE_MS });
  // Not the pages' pool: when that is busiest, the replica would seem to fall behind.
  const primary = openPool(primaryUrl, { silenceMs: LONGEST_SILENCE_MS });
  const closing = new AbortController();
  let marks: Mark[] = [];
  let freshAtMs = -Infinity;
  let fault: string | undefined;
  let lastNews = '';

  const lagSeconds = (): number => (performance.now() - freshAtMs) / 1000;
  const isFit = (): boolean => fault === undefined && lagSeconds() <= mostLagSeconds;

  async function probe(): Promise<void> {
    const atMs = performance.now();
    const position = await written(primary);
    const installation = await installationId(primary);
    marks = [...marks.slice(-MOST_MARKS), { atMs, position }];
    try {
      const reached = await replayed(db, installation);
      freshAtMs = marks.findLast((mark) => mark.position <= reached)?.atMs ?? freshAtMs;
      marks = marks.filter((mark) => mark.position > reached);
      fault = undefined;
    } catch (error) {
      fault = errorMessage(error);
    }
  }

  function tellNews(): void {
    const news = isFit() ? 'fit' : fault ? 'faulty' : 'behind';
    if (news === lastNews) return;
    lastNews = news;
    const reason = fault ?? `it may be more than ${mostLagSeconds} s behind`;
    if (news === 'fit') log.info('Public pages are read from the replica.');
    else log.warn(`The replica is not used (${reason}). Public pages are read from the primary.`);
  }

  async function watch(): Promise<void> {
    while (!closing.signal.aborted) {
      await probe().then(tellNews, (error: unknown) => log.error(error));
      await pause(PROBE_MS, closing.signal);
    }
  }

  const watching = watch();
  return {
    db,
    isFit,
    lagSeconds,
    noteFailure(error) {
      if (isDatabaseAway(error)) fault = errorMessage(error);
    },
    async close() {
      closing.abort();
      await watching;
      await Promise.all([db.destroy(), primary.destroy()]);
    },
  };
}

async function written(primary: Db): Promise<bigint> {
  const { position } = await oneRow<{ position: string }>(
    primary,
    sql`select pg_current_wal_lsn() - '0/0' as position`,
  );
  return BigInt(position);
}

async function replayed(replica: Db, installation: string): Promise<bigint> {
  const { position } = await oneRow<{ position: string | null }>(
    replica,
    sql`select case when pg_is_in_recovery() then pg_last_wal_replay_lsn() - '0/0' end as position`,
  );
  if (position === null) throw new Error('DATABASE_REPLICA_URL names a server that is no standby');
  if ((await installationId(replica)) !== installation) {
    throw new Error('DATABASE_REPLICA_URL names a copy of another catalogue');
  }
  return BigInt(position);
}
