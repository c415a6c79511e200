import { inherit, INHERITED_KEYS, type Inherited } from '../description/inheritance.js';
import { digest } from '../platform/digest.js';
import { type Db, rows, sql } from '../platform/sql.js';
import { resolveArchiveNames } from './archives/names.js';
import type { Unit } from './unit.js';

/** What follows for a unit from itself and its ancestors, and passes to its children. */
export interface Lineage {
  id: string;
  rootId: string;
  archiveId?: string;
  rootArchiveId?: string;
  depth: number;
  /** Published, as all its ancestors are. */
  isPublic: boolean;
  /** Public, and local or from a source whose records are passed on. */
  isServed: boolean;
  effective: Inherited;
  title?: string;
  parent?: Lineage;
  /** Changes whenever any of the above does. */
  digest: string;
}

type Link = Pick<Unit, 'id' | 'parentId' | 'status' | 'sourceId' | 'description'>;

/** What a source decides for all its trees. */
interface SourceRules {
  id: number;
  isHidden: boolean;
  isReexposed: boolean;
  archive: string | null;
}

export class TreeError extends Error {}

/**
 * Loads the ancestors of some units, and returns the lookup of their lineages. The units
 * themselves are taken as given, so they may be new, changed, or each other's ancestors.
 */
export async function loadLineages(db: Db, units: Link[]): Promise<(id: string) => Lineage> {
  const given = new Set(units.map(({ id }) => id));
  const outside = units.flatMap(({ parentId }) =>
    parentId && !given.has(parentId) ? [parentId] : [],
  );
  const ancestors = outside.length > 0 ? await loadWithAncestors(db, [...new Set(outside)]) : [];
  const links = new Map([...ancestors, ...units].map((link) => [link.id, link]));
  const sources = await loadSourceRules(db, units);
  const archives = await resolveArchiveNames(
    db,
    [...[...links.values()].map(({ description }) => description), ...sources.values()].flatMap(
      ({ archive }) => archive ?? [],
    ),
  );
  const lineages = new Map<string, Lineage>();

  return (id) => {
    const unknown = new Set<Link>();
    let above: string | null = id;
    while (above !== null && !lineages.has(above)) {
      const link = links.get(above);
      if (!link) throw new TreeError(`The parent ${above} does not exist`);
      if (unknown.has(link)) throw new TreeError(`The unit ${above} would be inside itself`);
      unknown.add(link);
      above = link.parentId;
    }
    for (const link of [...unknown].reverse()) {
      lineages.set(
        link.id,
        descend(lineages.get(link.parentId ?? ''), link, sources.get(link.sourceId ?? 0), archives),
      );
    }
    const lineage = lineages.get(id);
    if (!lineage) throw new TreeError(`The unit ${id} does not exist`);
    return lineage;
  };
}

function descend(
  parent: Lineage | undefined,
  { id, status, description }: Link,
  source: SourceRules | undefined,
  archives: Map<string, string>,
): Lineage {
  const own = inherit(description, {
    archive: parent ? undefined : (source?.archive ?? undefined),
  });
  const archiveId = own.archive ? archives.get(own.archive) : parent?.archiveId;
  const isPublic = status === 'published' && (parent?.isPublic ?? !source?.isHidden);
  const isServed = isPublic && (source?.isReexposed ?? true);
  return {
    id,
    rootId: parent?.rootId ?? id,
    archiveId,
    rootArchiveId: parent ? parent.rootArchiveId : archiveId,
    depth: parent ? parent.depth + 1 : 0,
    isPublic,
    isServed,
    effective: inherit(own, parent?.effective ?? {}),
    title: description.title,
    parent,

    digest: digest(parent?.digest, id, isPublic, isServed, description.title, canonical(own)),
  };
}

/** As lists, because jsonb does not keep the order of keys. */
function canonical({ creators, language, accessConditions, archive }: Inherited): unknown[] {
  const names = creators?.map(({ name, kind }) => [name, kind]);
  return [names, language?.codes, language?.scripts, language?.note, accessConditions, archive];
}

function loadWithAncestors(db: Db, ids: string[]): Promise<Link[]> {
  return rows<Link>(
    db,
    sql`with recursive chain as (
          select unnest(${ids}::text[]) collate "C" as id
          union
          select (select parent_id from units where units.id = chain.id) from chain
        )
        select id, units.parent_id as "parentId", status, source_id as "sourceId",
               (select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each(description)
                where key = any(${['title', ...INHERITED_KEYS]})) as description
        from units where id = any(array(select id from chain))`,
  );
}

async function loadSourceRules(db: Db, units: Link[]): Promise<Map<number, SourceRules>> {
  const ids = [...new Set(units.flatMap(({ sourceId }) => sourceId ?? []))];
  if (ids.length === 0) return new Map();
  const sources = await rows<SourceRules>(
    db,
    sql`select id, is_hidden as "isHidden", is_reexposed as "isReexposed", archive
        from sources where id = any(${ids})`,
  );
  return new Map(sources.map((source) => [source.id, source]));
}
