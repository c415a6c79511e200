import { addJob } from '../../platform/jobs.js';
import type { Services } from '../../platform/services.js';
import { type Db, firstRow, oneRow, rows, run, sql } from '../../platform/sql.js';
import type { Message } from '../../platform/wording.js';
import type { Trouble } from './replicas.js';

/** What a check found in one place, in copies. */
export interface Tally {
  /** Null for the main store. */
  replica: string | null;
  trouble?: Trouble;
  intact: number;
  /** Not made yet, and so not damage. */
  pending: number;
  missing: number;
  altered: number;
  unreadable: number;
  /** How many of the last three were restored. */
  repaired: number;
}

export interface Check {
  id: number;
  cause: 'schedule' | 'request' | 'command';
  repairs: boolean;
  status: 'queued' | 'running' | 'finished' | 'interrupted';
  createdAt: Date;
  finishedAt: Date | null;
  lastName: string;
  files: number;
  tallies: Tally[];
  mailFailure: Message | null;
}

export type Verdict = 'intact' | 'repaired' | 'incomplete' | 'damaged';

const COLUMNS = sql`
  id, cause, repairs, status, created_at as "createdAt", finished_at as "finishedAt",
  last_name as "lastName", files, tallies, mail_failure as "mailFailure"`;

export function damagedIn({ missing, altered, unreadable }: Tally): number {
  return missing + altered + unreadable;
}

export function verdictOn(tallies: Tally[]): Verdict {
  if (tallies.some((tally) => damagedIn(tally) > tally.repaired)) return 'damaged';
  if (tallies.some(({ trouble }) => trouble)) return 'incomplete';
  return tallies.some(({ repaired }) => repaired > 0) ? 'repaired' : 'intact';
}

export function createCheck(
  { db, now }: Services,
  { cause, repairs }: Pick<Check, 'cause' | 'repairs'>,
): Promise<Check> {
  return oneRow<Check>(
    db,
    sql`insert into fixity_checks (cause, repairs, status, created_at)
        values (${cause}, ${repairs}, 'running', ${now()}) returning ${COLUMNS}`,
  );
}

/** Asks a worker for a check. Requests made before it starts are one. */
export async function requestCheck({ db, now }: Services, repairs: boolean): Promise<void> {
  await run(
    db,
    sql`insert into fixity_checks (cause, repairs, status, created_at)
        values ('request', ${repairs}, 'queued', ${now()})
        on conflict (status) where status = 'queued'
        do update set repairs = fixity_checks.repairs or excluded.repairs`,
  );
  await addJob(db, 'checkFixity', {});
}

/** A command's check is not taken up by a worker. Call this holding the lock that checks hold. */
export async function closeAbandonedChecks(db: Db): Promise<void> {
  await run(
    db,
    sql`update fixity_checks set status = 'interrupted'
        where status = 'running' and cause = 'command'`,
  );
}

/** The check that a stopped worker left, or else the one that was asked for. */
export function takeOpenCheck(db: Db): Promise<Check | undefined> {
  return firstRow<Check>(
    db,
    sql`update fixity_checks set status = 'running'
        where id = (select min(id) from fixity_checks where status in ('running', 'queued'))
        returning ${COLUMNS}`,
  );
}

export async function saveCheck(db: Db, check: Check): Promise<void> {
  const { id, status, finishedAt, lastName, files, tallies, mailFailure } = check;
  await run(
    db,
    sql`update fixity_checks
        set status = ${status}, finished_at = ${finishedAt}, last_name = ${lastName},
            files = ${files}, tallies = ${JSON.stringify(tallies)},
            mail_failure = ${mailFailure && JSON.stringify(mailFailure)}
        where id = ${id}`,
  );
}

export function findCheck(db: Db, id: number): Promise<Check | undefined> {
  return firstRow<Check>(db, sql`select ${COLUMNS} from fixity_checks where id = ${id}`);
}

export function lastFinishedCheck(db: Db): Promise<Check | undefined> {
  return firstRow<Check>(
    db,
    sql`select ${COLUMNS} from fixity_checks where status = 'finished'
        order by finished_at desc, id desc limit 1`,
  );
}

export async function listChecks(
  db: Db,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ checks: Check[]; total: number }> {
  const checks = await rows<Check>(
    db,
    sql`select ${COLUMNS} from fixity_checks order by id desc offset ${offset} limit ${limit}`,
  );
  const count = sql`select count(*)::integer as total from fixity_checks`;
  return { checks, ...(await oneRow<{ total: number }>(db, count)) };
}
