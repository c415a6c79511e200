import { LOCKS, withLockIfFree } from '../platform/locks.js';
import { isDatabaseAway } from '../platform/outage.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { rows, sql } from '../platform/sql.js';
import { errorMessage } from '../platform/system-error.js';
import type { Message } from '../platform/wording.js';
import { clearQueue } from './crawl/frontier.js';
import {
  type Ending,
  findVersion,
  isUnfinished,
  markEnded,
  markRunning,
  type Version,
  VERSIONS,
} from './versions.js';
import { closeFiles } from './warc/close.js';
import { resolveRevisits } from './warc/index-entries.js';
import { WarcWriter } from './warc/writer.js';

/** A version in hand. */
export interface Work {
  services: Services;
  version: Version;
  writer: WarcWriter;
  /** Aborts when the version is cancelled or the process is closing. */
  signal: AbortSignal;
  /** How long it has run, earlier attempts included. */
  seconds(): number;
}

const WATCH_INTERVAL_MS = 500;
const CANCELLED: Ending = { status: 'cancelled', stopReason: 'cancelled' };
export const INTERRUPTED: Ending = { status: 'interrupted', stopReason: 'interrupted' };

/**
 * Fills a version, from wherever an earlier attempt left it, and gives it as it ended. Gives
 * undefined if another process has it in hand. The lock that tells so dies with its process.
 */
export function runVersion(
  services: Services,
  { id, plan }: Pick<Version, 'id'> & Partial<Pick<Version, 'plan'>>,
  fill: (work: Work) => Promise<Ending>,
  stopping?: AbortSignal,
): Promise<Version | undefined> {
  const { db } = services;
  return withLockIfFree(db, 'capture', id, async () => {
    const before = await findVersion(db, id);
    if (!before) return undefined;
    await closeFiles(services, before);
    const version = (await findVersion(db, id)) ?? before;
    if (!isUnfinished(version)) return version;
    await attempt(services, { ...version, plan: plan ?? version.plan }, fill, stopping);
    return findVersion(db, id);
  });
}

async function attempt(
  services: Services,
  version: Version,
  fill: (work: Work) => Promise<Ending>,
  stopping: AbortSignal | undefined,
): Promise<void> {
  const { db } = services;
  const began = performance.now();
  const seconds = (): number => version.seconds + (performance.now() - began) / 1000;
  const writer = new WarcWriter(services, version, version.kind === 'import');
  const watch = watchVersion(services, version);
  const signal = AbortSignal.any([watch.signal, ...(stopping ? [stopping] : [])]);

  let ending: Ending;
  try {
    await markRunning(db, version);
    signal.throwIfAborted();
    ending = await fill({ services, version, writer, signal, seconds }).finally(() =>
      writer.close(),
    );
  } catch (error) {
    if (isDatabaseAway(error)) throw error;
    if (signal.aborted) ending = watch.signal.aborted ? CANCELLED : INTERRUPTED;
    else ending = failure(services, error);
  } finally {
    watch.stop();
  }
  await resolveRevisits(db, version.siteId);
  await markEnded(db, version, ending, seconds());
  if (ending.status !== 'interrupted') await clearQueue(db, version.id);
}

export function failure({ log }: Services, error: unknown): Ending {
  let problem: Message;
  if (error instanceof Refusal) problem = error;
  else {
    log.error(error, 'A capture failed unexpectedly');
    problem = { key: 'captures.problems.unexpected', values: { cause: errorMessage(error) } };
  }
  return { status: 'failed', stopReason: 'error', problem };
}

function watchVersion({ db }: Services, version: Version): { signal: AbortSignal; stop(): void } {
  const cancelled = new AbortController();
  function look(current: Version | undefined): void {
    if (current?.stopReason === 'cancelled') cancelled.abort();
  }
  look(version);
  const timer = setInterval(() => {
    // If the database is down, the work's own next step will say so.
    findVersion(db, version.id).then(look, () => undefined);
  }, WATCH_INTERVAL_MS);
  return { signal: cancelled.signal, stop: () => clearInterval(timer) };
}

/** Ends a version that nobody has in hand. One that was to be cancelled ends as that. */
export async function endVersion(services: Services, id: number, ending: Ending): Promise<void> {
  await runVersion(services, { id }, () => Promise.resolve(ending));
}

/** Closes the files of processes that died, so that they reach the store and its replicas. */
export async function noticeDeadVersions(services: Services): Promise<void> {
  const dead = await rows<Version>(
    services.db,
    sql`${VERSIONS}
        where id in (
          select id from capture_versions where status = 'running'
          union select version_id from warc_files where not is_closed
          except select objid::integer from pg_locks
          where locktype = 'advisory' and classid = ${LOCKS.capture} and objsubid = 2
            and database = (select oid from pg_database where datname = current_database())
        )`,
  );
  for (const { id } of dead) await endVersion(services, id, INTERRUPTED);
}
