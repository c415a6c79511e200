import type { Services } from '../../platform/services.js';
import { readSetting, writeSetting } from '../../platform/settings.js';
import { type Db, firstRow, sql } from '../../platform/sql.js';
import { type Check, createCheck, lastFinishedCheck } from './checks.js';

/** In days. 0 is never. */
export const INTERVALS = [1, 7, 30, 90, 0];

export interface Schedule {
  everyDays: number;
  repairs: boolean;
}

const SETTING = 'fixity';
const DAY_MS = 24 * 60 * 60 * 1000;

export async function loadSchedule(db: Db): Promise<Schedule> {
  return (await readSetting<Schedule>(db, SETTING)) ?? { everyDays: 7, repairs: false };
}

export function saveSchedule(db: Db, schedule: Schedule): Promise<void> {
  return writeSetting(db, SETTING, schedule);
}

/** Undefined while the schedule is off or nothing is stored. */
export async function nextCheckAt({ db, now }: Services): Promise<Date | undefined> {
  if (!(await firstRow(db, sql`select from stored_files limit 1`))) return undefined;
  const { everyDays } = await loadSchedule(db);
  if (everyDays === 0) return undefined;
  const last = (await lastFinishedCheck(db))?.finishedAt;
  return last ? new Date(last.getTime() + everyDays * DAY_MS) : now();
}

export async function startIfDue(services: Services): Promise<Check | undefined> {
  const next = await nextCheckAt(services);
  if (!next || next > services.now()) return undefined;
  const { repairs } = await loadSchedule(services.db);
  return createCheck(services, { cause: 'schedule', repairs });
}
