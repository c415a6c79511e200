export const SCHEDULES = ['hourly', 'daily', 'weekly', 'monthly', 'manual'] as const;
export type Schedule = (typeof SCHEDULES)[number];

const HOUR_MS = 3_600_000;
const HOURS = { hourly: 1, daily: 24, weekly: 7 * 24, monthly: 30 * 24 };

export interface Timing {
  schedule: Schedule;
  isPaused: boolean;
  /** When its last harvest began, or else when it was registered. */
  attemptedAt: Date;
  /** How many harvests in a row have failed. */
  failures: number;
}

/** After a failure a source is tried in an hour, then in two, and so on up to its usual interval. */
export function nextRunAt({ schedule, isPaused, attemptedAt, failures }: Timing): Date | null {
  if (isPaused || schedule === 'manual') return null;
  const hours = Math.min(HOURS[schedule], failures > 0 ? 2 ** (failures - 1) : Infinity);
  return new Date(attemptedAt.getTime() + hours * HOUR_MS);
}

/** Even a source that reports every deletion cannot say that a record has left a set. */
export function isSweepDue(sweptAt: Date | null, reportsDeletions: boolean, now: Date): boolean {
  const hours = reportsDeletions ? HOURS.monthly : HOURS.weekly;
  return sweptAt === null || now.getTime() - sweptAt.getTime() >= hours * HOUR_MS;
}
