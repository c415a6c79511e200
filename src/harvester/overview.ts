import { comparable } from '../description/text.js';
import { type Db, oneRow, rows, sql } from '../platform/sql.js';
import { countBySource } from './kept-records.js';
import { latestRuns, noticeDeadRuns, type Run } from './runs.js';
import { nextRunAt } from './schedule.js';
import { listSources, type Source } from './sources.js';

/** The worst first. */
export const HEALTHS = ['failing', 'attention', 'healthy', 'new', 'paused'] as const;
export type Health = (typeof HEALTHS)[number];

export interface SourceOverview extends Source {
  health: Health;
  lastRun?: Run;
  nextRunAt: Date | null;
  /** How many of its records are set aside now, whichever run met them. */
  setAside: number;
  /** How many are no longer listed, and wait for a decision. */
  held: number;
}

/** Every source whose name, address or archive has these words, or the one with this id. */
export async function overviewSources(
  db: Db,
  { words = '', id }: { words?: string; id?: number },
): Promise<SourceOverview[]> {
  await noticeDeadRuns(db);
  const wanted = comparable(words).split(' ');
  const sources = (await listSources(db)).filter((source) => {
    const text = comparable([source.name, source.url, source.archive].join(' '));
    return (id ?? source.id) === source.id && wanted.every((word) => text.includes(word));
  });
  const latest = await latestRuns(db);
  const setAside = await countBySource(db, 'setAside');
  const held = await countBySource(db, 'held');

  return sources.map((source) => {
    const facts = {
      ...source,
      lastRun: latest.get(source.id),
      nextRunAt: nextRunAt(source),
      setAside: setAside.get(source.id) ?? 0,
      held: held.get(source.id) ?? 0,
    };
    return { ...facts, health: healthOf(facts) };
  });
}

function healthOf(source: Omit<SourceOverview, 'health'>): Health {
  if (source.isPaused) return 'paused';
  if (source.failures > 0) return 'failing';
  const isUnfinished = ['partial', 'interrupted', 'cancelled'].includes(
    source.lastRun?.status ?? '',
  );
  if (source.held > 0 || source.setAside > 0 || isUnfinished) return 'attention';
  return (source.sweptAt ?? source.harvestedUntil) ? 'healthy' : 'new';
}

export async function countSourceUnits(db: Db, id: number): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from units where source_id = ${id}`,
  );
  return total;
}

/** The archives that a source's records may be assigned to. */
export async function listArchiveNames(db: Db): Promise<string[]> {
  const found = await rows<{ name: string }>(
    db,
    sql`select name from archives order by name limit 2000`,
  );
  return found.map(({ name }) => name);
}
