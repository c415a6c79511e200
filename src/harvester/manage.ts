import { refreshSource } from '../catalog/write/rederive.js';
import { writeCatalog } from '../catalog/write/writer.js';
import { Refusal } from '../platform/refusal.js';
import { type Db, firstRow, run, type Sql, sql } from '../platform/sql.js';
import { VERSION } from '../platform/version.js';
import type { Credentials } from './address.js';
import { cancelRuns } from './runs.js';
import {
  findSourceByUrl,
  lockSource,
  type Source,
  SOURCE_COLUMNS,
  type SourceSettings,
} from './sources.js';
import { forgetRecords } from './store/deletions.js';
import { reconsiderDuplicates } from './store/echoes.js';

/** What is left out stays as it was, or takes its default. */
export type SourceChanges = Partial<SourceSettings> & { credentials?: Credentials };

export const DEFAULT_SETTINGS = {
  prefix: null,
  sets: [],
  archive: null,
  schedule: 'daily',
  isPaused: false,
  isHidden: false,
  isReexposed: false,
  isTrusted: false,
  locale: 'en',
} satisfies Partial<SourceSettings>;

const COLUMNS = sql`url, name, prefix, sets, archive, schedule, locale,
                    is_paused, is_hidden, is_reexposed, is_trusted`;

function valuesOf(source: SourceSettings): Sql {
  return sql`${source.url}, ${source.name}, ${source.prefix}, ${source.sets}, ${source.archive},
             ${source.schedule}, ${source.locale}, ${source.isPaused}, ${source.isHidden},
             ${source.isReexposed}, ${source.isTrusted}`;
}

/** One URL is one source. */
export async function refuseIfRegistered(db: Db, url: string, ownId?: number): Promise<void> {
  const other = await findSourceByUrl(db, url);
  if (other && other.id !== ownId) {
    throw new Refusal('sources.problems.registered', { url, name: other.name });
  }
}

export async function addSource(
  db: Db,
  given: SourceChanges & Pick<SourceSettings, 'url' | 'name'>,
): Promise<Source> {
  await refuseIfRegistered(db, given.url);
  const source = await firstRow<Source>(
    db,
    sql`insert into sources (${COLUMNS}, credentials, mapped_by)
        values (${valuesOf({ ...DEFAULT_SETTINGS, ...given })},
                ${JSON.stringify(given.credentials ?? {})}, ${VERSION})
        on conflict do nothing
        returning ${SOURCE_COLUMNS}`,
  );
  if (!source)
    throw new Refusal('sources.problems.registered', { url: given.url, name: given.name });
  return source;
}

type List = Pick<SourceSettings, 'url' | 'prefix' | 'sets'>;

/** Whether two settings ask for the same records. */
export function isSameList(a: List, b: List): boolean {
  return a.url === b.url && isSameSelection(a, b);
}

function isSameSelection(a: List, b: List): boolean {
  return a.prefix === b.prefix && a.sets.toSorted().join() === b.sets.toSorted().join();
}

/** Another address, format or sets stop the run in hand, and make the next a full one. */
export function changeSource(db: Db, id: number, changes: SourceChanges): Promise<Source> {
  return writeCatalog(db, async (writer) => {
    const before = await lockSource(writer.db, id);
    if (!before) throw new Refusal('sources.problems.removed');
    const { credentials, ...settings } = changes;
    const after = { ...before, ...settings };
    await refuseIfRegistered(writer.db, after.url, id);
    await run(
      writer.db,
      sql`update sources
          set (${COLUMNS}) = (${valuesOf(after)}),
              credentials = coalesce(${credentials && JSON.stringify(credentials)}, credentials)
          where id = ${id}`,
    );

    if (!isSameList(before, after)) {
      await cancelRuns(writer.db, id);
      await run(
        writer.db,
        sql`update sources
            set harvested_until = null, checkpoint = null,
                expects_absences = expects_absences or ${!isSameSelection(before, after)}
            where id = ${id}`,
      );
    }
    const rules = ['isHidden', 'isReexposed', 'archive'] as const;
    if (rules.some((rule) => before[rule] !== after[rule])) await refreshSource(writer, id);
    return after;
  });
}

/** Removes a source with its descriptions. Those that were passed on leave tombstones. */
export async function removeSource(db: Db, id: number): Promise<void> {
  // First and by itself, so that a run lets go of the source.
  await cancelRuns(db, id);
  await writeCatalog(db, async (writer) => {
    await lockSource(writer.db, id);
    await forgetRecords(writer, id);
    await run(writer.db, sql`delete from sources where id = ${id}`);
  });
  await reconsiderDuplicates(db);
}
