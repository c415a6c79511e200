import { type Db, firstRow, oneRow, rows, run, sql } from '../platform/sql.js';

/** How far a list has got. A run that finds one goes on from there. */
export interface Checkpoint {
  /** The run that began the list. */
  listId: number;
  /** Absent for a full list. */
  from?: string;
  /** The first page's `responseDate`, as ISO text. */
  startedAt?: string;
  /** The sets still to do, the one in hand first; null stands for the whole repository. */
  sets: (string | null)[];
  bookmark?: string;
}

export interface Source {
  id: number;
  url: string;
  name: string;
  prefix: string;
  sets: string[];
  harvestedUntil: Date | null;
  checkpoint: Checkpoint | null;
}

export type SourceChoice = Pick<Source, 'url' | 'name' | 'prefix' | 'sets'>;

const COLUMNS = sql`id, url, name, prefix, sets, harvested_until as "harvestedUntil", checkpoint`;

export function listSources(db: Db): Promise<Source[]> {
  return rows<Source>(db, sql`select ${COLUMNS} from sources order by name, id`);
}

export function findSource(db: Db, id: number): Promise<Source | undefined> {
  return firstRow<Source>(db, sql`select ${COLUMNS} from sources where id = ${id}`);
}

export function findSourceByUrl(db: Db, url: string): Promise<Source | undefined> {
  return firstRow<Source>(db, sql`select ${COLUMNS} from sources where url = ${url}`);
}

/** One URL is one source. Another format or other sets make its next harvest a full one. */
export function saveSource(db: Db, { url, name, prefix, sets }: SourceChoice): Promise<Source> {
  const isSameList = sql`(sources.prefix, sources.sets) = (excluded.prefix, excluded.sets)`;
  return oneRow<Source>(
    db,
    sql`insert into sources (url, name, prefix, sets) values (${url}, ${name}, ${prefix}, ${sets})
        on conflict (url) do update
        set prefix = excluded.prefix,
            sets = excluded.sets,
            harvested_until = case when ${isSameList} then sources.harvested_until end,
            checkpoint = case when ${isSameList} then sources.checkpoint end
        returning ${COLUMNS}`,
  );
}

/** Saves a run's progress, unless the source has been given another format or sets meanwhile. */
export async function saveProgress(
  db: Db,
  { id, prefix, sets }: Source,
  progress: { checkpoint: Checkpoint | null; harvestedUntil?: string },
): Promise<void> {
  await run(
    db,
    sql`update sources
        set checkpoint = ${progress.checkpoint && JSON.stringify(progress.checkpoint)},
            harvested_until = coalesce(${progress.harvestedUntil}, harvested_until)
        where id = ${id} and prefix = ${prefix} and sets = ${sets}`,
  );
}

export async function countSourceUnits(db: Db, id: number): Promise<number> {
  const { total } = await oneRow<{ total: number }>(
    db,
    sql`select count(*)::integer as total from units where source_id = ${id}`,
  );
  return total;
}

export interface Origin {
  sourceName: string;
  sourceUrl: string;
  prefix: string;
  identifier: string;
  harvestedAt: Date;
  /** The record's own page at its source, if it names one. */
  pageUrl?: string | null;
}

/** Where a harvested unit came from. `lineIds` are its own id and its ancestors', nearest first. */
export function findOrigin(db: Db, lineIds: string[]): Promise<Origin | undefined> {
  return firstRow<Origin>(
    db,
    sql`select name as "sourceName", url as "sourceUrl", prefix, identifier, harvested_at as "harvestedAt"
        from source_records join sources on sources.id = source_id
        where unit_id = any(${lineIds})
        order by array_position(${lineIds}::text[], unit_id) limit 1`,
  );
}

/** For a repository that has moved. Its records keep their ids. */
export async function moveSource(db: Db, id: number, url: string): Promise<void> {
  await run(db, sql`update sources set url = ${url} where id = ${id}`);
}
