import { excerpt, FileRefusal, Notices } from '../../../formats/notice.js';
import { firstRow, rows, run, sql, type Transaction } from '../../../platform/sql.js';
import { inferParents } from './inferred-parents.js';
import { findNamedParents } from './named-parents.js';
import { noticeAt, type RowPlace, type StagedSheet } from './stage.js';

const MOST_LISTED = 20;

/** Gives each staged row its parent and its depth, and tells the greatest. */
export async function buildHierarchy(
  db: Transaction,
  sheet: StagedSheet,
  notices: Notices,
  depthLimit: number,
): Promise<number> {
  if (sheet.inventories.some(({ namesParents }) => namesParents)) {
    await findNamedParents(db, sheet, notices);
  }
  await inferParents(db, sheet, notices);
  await run(db, sql`analyze staged_rows (parent_number, anchor_id)`);

  const reached = await run(
    db,
    sql`with recursive tree as (
          select number, 0 as parent_number, 1 as depth from staged_rows where parent_number is null
          union all
          select child.number, tree.number, depth + 1
          from tree join staged_rows as child on child.parent_number = tree.number
          where depth <= ${depthLimit}
        )
        update staged_outline set (parent_number, depth) = (tree.parent_number, tree.depth)
        from tree where staged_outline.number = tree.number`,
  );
  const deepest = await firstRow<RowPlace & { depth: number }>(
    db,
    sql`select inventory, "row", depth from staged_rows
        join (select number, depth from staged_outline order by depth desc limit 1) as deepest using (number)`,
  );
  if (deepest && deepest.depth > depthLimit) {
    throw new FileRefusal(noticeAt(sheet, deepest, 'importer.xml.tooDeep', { limit: depthLimit }));
  }
  if (reached < sheet.size) await refuseCycles(db, sheet);

  await tellOfAnchors(db, sheet, notices);
  return deepest?.depth ?? 1;
}

interface Link extends RowPlace {
  number: number;
  parent: number;
}

/** The rows that no top leads to are in a cycle, or beneath one. */
async function refuseCycles(db: Transaction, sheet: StagedSheet): Promise<never> {
  const unreached = await rows<Link>(
    db,
    sql`select number, inventory, "row", staged_rows.parent_number as parent
        from staged_rows join staged_outline using (number)
        where staged_outline.parent_number is null
          and number in (select parent_number from staged_rows)
        order by number`,
  );
  const unseen = new Map(unreached.map((link) => [link.number, link]));
  const faults = new Notices();
  for (const start of unreached) {
    const path: Link[] = [];
    for (let link = unseen.get(start.number); link; link = unseen.get(link.parent)) {
      unseen.delete(link.number);
      path.push(link);
    }
    const at = path.findIndex(({ number }) => number === path.at(-1)?.parent);
    const [first, ...others] = at < 0 ? [] : path.slice(at);
    if (!first) continue;
    const listed = [first, ...others.slice(0, MOST_LISTED)].map(({ row }) => row).join(', ');
    const key = others.length > 0 ? 'sheets.parent.cycle' : 'sheets.parent.itself';
    faults.add(noticeAt(sheet, first, key, { rows: listed }));
  }
  throw new FileRefusal(...faults.list());
}

/** A parent found by anything less than its id might be the wrong one, so the report names it. */
async function tellOfAnchors(db: Transaction, sheet: StagedSheet, notices: Notices): Promise<void> {
  const anchors = await rows<RowPlace & { id: string; title: string; count: number }>(
    db,
    sql`select first.inventory, first."row", anchors.id, count,
               (select coalesce(description ->> 'title', id) from units where id = anchors.id) as title
        from (
          select anchor_id as id, min(number) as number, count(*)::integer from staged_rows
          where anchor_id is distinct from coalesce(parent_slug, parent) and anchor_id is not null
          group by anchor_id order by 2 limit ${MOST_LISTED}
        ) as anchors
        join staged_rows as first using (number) order by number`,
  );
  for (const { id, title, count, ...place } of anchors) {
    const values = { id, count, title: excerpt(title) };
    notices.add(noticeAt(sheet, place, 'sheets.parent.inCatalogue', values));
  }
}
