import { excerpt, FileRefusal } from '../../formats/notice.js';
import { batches, rows, type Sql, sql } from '../../platform/sql.js';
import { subtreesOf } from '../hierarchy.js';
import type { Counts, Status, Unit } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import type { Writer } from '../write/writer.js';
import type { ImportOptions, Sample, Sampled, Scope } from './options.js';

interface State {
  id: string;
  status: Status;
  archiveId: string | null;
  digest: string;
  heading: Omit<Sampled, 'id'>;
}

export interface WatchedWriter extends Writer {
  sample: Sample;
}

/** The writer of an import, whatever its format: it keeps to the scope, and notes what it changes. */
export function watchWriter(writer: Writer, options: ImportOptions): WatchedWriter {
  const { db } = writer;
  const { scope, sampleSize = 0, signal, onOverwrite } = options;
  const isWatched = scope !== undefined || sampleSize > 0;
  const sample: Sample = { created: [], updated: [], deleted: [] };

  function note(change: keyof Sample, { id, heading }: State): void {
    if (sample[change].length < sampleSize) sample[change].push({ id, ...heading });
  }

  const load = (ids: string[]): Promise<State[]> =>
    rows<State>(db, statesOf(sql`unnest(${ids}::text[]) with ordinality as asked (id, rank)`));

  async function put(given: Unit[]): Promise<Counts> {
    signal?.throwIfAborted();
    const units = given.map((unit) => withOptions(unit, options));
    if (!isWatched) return writer.put(units);

    const ids = units.map(({ id }) => id);
    const withParents = [...new Set([...ids, ...units.flatMap(({ parentId }) => parentId ?? [])])];
    await lockTrees(db, withParents);
    const before = new Map((await load(withParents)).map((state) => [state.id, state]));
    for (const state of before.values()) checkArchive(state, scope);

    const counts = await writer.put(units);
    for (const state of await load(ids)) {
      checkArchive(state, scope);
      const old = before.get(state.id);
      if (old?.digest === state.digest) continue;
      if (old) checkStatus(old, scope);
      if (old) onOverwrite?.(old, state.status);
      note(old ? 'updated' : 'created', state);
    }
    return counts;
  }

  async function remove(ids: string[]): Promise<number> {
    signal?.throwIfAborted();
    if (!isWatched) return writer.remove(ids);
    await lockTrees(db, ids);
    const doomed = statesOf(sql`${subtreesOf(ids, sql`depth as rank`)} as asked`);
    for await (const batch of batches<State>(db, doomed)) {
      for (const state of batch) {
        checkArchive(state, scope);
        checkStatus(state, scope);
        onOverwrite?.(state);
        note('deleted', state);
      }
    }
    return writer.remove(ids);
  }

  return { ...writer, put, remove, sample };
}

function withOptions(unit: Unit, { draft, scope, archive }: ImportOptions): Unit {
  const needsArchive = archive && unit.parentId === null && !unit.description.archive;
  return {
    ...unit,
    status: draft || scope?.draftsOnly ? 'draft' : unit.status,
    description: needsArchive ? { ...unit.description, archive } : unit.description,
  };
}

/** `asked` has the columns `id` and `rank`. */
function statesOf(asked: Sql): Sql {
  return sql`
    select units.id, status, archive_id as "archiveId", own_digest as digest,
           json_strip_nulls(json_build_object(
             'title', left(description ->> 'title', 300),
             'referenceCode', left(description ->> 'referenceCode', 300),
             'level', left(description ->> 'level', 300)
           )) as heading
    from ${asked}
    cross join lateral (select * from units where id = asked.id offset 0) as units
    order by rank`;
}

function checkArchive(state: State, { archiveIds }: Scope = {}): void {
  if (!archiveIds || archiveIds.includes(state.archiveId ?? '')) return;
  // The description may be another archive's draft, so the message does not quote it.
  throw new FileRefusal({
    key: state.archiveId ? 'importer.scope.otherArchive' : 'importer.scope.noArchive',
  });
}

function checkStatus({ id, status, heading }: State, { draftsOnly }: Scope = {}): void {
  if (!draftsOnly || status === 'draft' || status === 'review') return;
  const title = excerpt(heading.title ?? id);
  throw new FileRefusal({ key: 'importer.scope.published', values: { title } });
}
