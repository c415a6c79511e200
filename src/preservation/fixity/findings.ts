import { BATCH_SIZE, type Db, oneRow, rows, run, sql } from '../../platform/sql.js';
import type { Translate } from '../../platform/wording.js';
import type { Damage } from './copies.js';

/** One damaged copy, and what became of it. */
export interface Finding {
  /** Null for the main store. */
  replica: string | null;
  name: string;
  fault: Damage['fault'];
  outcome: 'repairable' | 'repaired' | 'noGoodCopy' | 'repairFailed';
  /** What the system said, if it could not be read or not be repaired. */
  cause: string | null;
  /** Where the damaged copy is now. */
  setAside: string | null;
}

export const CHECKS_IN_FULL = 10;

const COLUMNS = sql`replica, name, fault, outcome, cause, set_aside as "setAside"`;

export async function addFinding(db: Db, checkId: number, finding: Finding): Promise<void> {
  const { replica, name, fault, outcome, cause, setAside } = finding;
  await run(
    db,
    sql`insert into fixity_findings (check_id, replica, name, fault, outcome, cause, set_aside)
        values (${checkId}, ${replica}, ${name}, ${fault}, ${outcome}, ${cause}, ${setAside})`,
  );
}

/** What is still damaged has been found again, so of older checks only the repairs are news. */
export async function forgetOldFindings(db: Db): Promise<void> {
  await run(
    db,
    sql`delete from fixity_findings
        where outcome <> 'repaired' and check_id in (
          select id from fixity_checks where status in ('finished', 'interrupted')
          order by id desc offset ${CHECKS_IN_FULL}
        )`,
  );
}

export async function listFindings(
  db: Db,
  checkId: number,
  { offset, limit }: { offset: number; limit: number },
): Promise<{ findings: Finding[]; total: number }> {
  const ofCheck = sql`from fixity_findings where check_id = ${checkId}`;
  const findings = await rows<Finding>(
    db,
    sql`select ${COLUMNS} ${ofCheck} order by id offset ${offset} limit ${limit}`,
  );
  const count = sql`select count(*)::integer as total ${ofCheck}`;
  return { findings, ...(await oneRow<{ total: number }>(db, count)) };
}

export async function* allFindings(db: Db, checkId: number): AsyncGenerator<Finding> {
  let [lastId, isFull] = ['0', true];
  while (isFull) {
    const batch = await rows<Finding & { id: string }>(
      db,
      sql`select id, ${COLUMNS} from fixity_findings
          where check_id = ${checkId} and id > ${lastId} order by id limit ${BATCH_SIZE}`,
    );
    for (const { id, ...finding } of batch) {
      lastId = id;
      yield finding;
    }
    isFull = batch.length === BATCH_SIZE;
  }
}

/** What is wrong with a copy and what was done about it, in sentences. */
export function describeFinding(t: Translate, finding: Finding): string {
  const { fault, outcome, cause, setAside } = finding;
  return [
    t(`fixity.faults.${fault}`),
    t(`fixity.outcomes.${outcome}`),
    ...(setAside ? [t('fixity.setAside', { path: setAside })] : []),
    ...(cause ? [`(${cause})`] : []),
  ].join(' ');
}
