import type { Description } from '../../description/description.js';
import type { Links } from '../../formats/format.js';
import { printFindingAid } from '../../formats/pdf/finding-aid.js';
import type { Wording } from '../../formats/pdf/wording.js';
import { type Db, rows, sql, type Transaction } from '../../platform/sql.js';
import { findAnyArchive } from '../archives/directory.js';
import { ancestorsOf } from '../hierarchy.js';
import { listIds } from '../ids.js';
import { type Reach, seenBy } from '../walk.js';
import { exportedUnits, measureBranch, type Top } from './branch.js';

export interface ExportContext {
  links: Links;
  wording: Wording;
  /** Stands in for the archive of a description that names none. */
  catalogueName: string;
  date: Date;
}

const HEADING_DEPTH = 4;
/** About 45 pages of contents. */
const MOST_HEADINGS = 2000;
const DIVIDING_LEVELS = [
  'fonds',
  'collection',
  'recordgrp',
  'subfonds',
  'subgrp',
  'class',
  'series',
  'subseries',
];

/** A unit and all beneath it as a PDF. */
export async function* printBranch(
  db: Transaction,
  top: Top,
  reach: Reach,
  { links, wording, catalogueName, date }: ExportContext,
): AsyncGenerator<Buffer> {
  const size = await measureBranch(db, top.id, reach);
  const archive = top.archiveId === null ? undefined : await findAnyArchive(db, top.archiveId);
  const address = links.page(top.id);
  const imprint = {
    publisher: archive?.name ?? catalogueName,
    contact: archive?.isHidden ? undefined : archive?.profile,
    ancestors: await listAncestors(db, top, reach),
    address: top.isPublic && URL.canParse(address) ? address : undefined,
    date,
    isInternal: size.hidden + size.annotated > 0,
  };
  const branch = {
    hasChildren: size.units > 1,
    divisions: await findDivisions(db, top.id, reach),
    units: exportedUnits(db, { ...reach, topId: top.id }),
  };
  yield* printFindingAid(branch, imprint, wording);
}

async function listAncestors(db: Db, { id }: Top, reach: Reach): Promise<Description[]> {
  const ancestors = await rows<{ description: Description }>(
    db,
    sql`select description from units
        where id = any(array(select id from (${ancestorsOf(id)}) as above)) and ${seenBy(reach)}
        order by depth`,
  );
  return ancestors.map(({ description }) => description);
}

/**
 * The units that the table of contents lists: series and the like, and whatever else holds units
 * without being a file or an item. A depth is listed whole or not at all.
 */
async function findDivisions(db: Db, topId: string, reach: Reach): Promise<Set<string>> {
  const divisions = new Set<string>();
  let parents = [topId];
  for (let depth = 0; depth < HEADING_DEPTH && parents.length > 0; depth++) {
    const room = MOST_HEADINGS - divisions.size;
    parents = await listIds(
      db,
      sql`select id from units as unit
          where parent_id = any(${parents}) and ${seenBy(reach)} and case
            when description ->> 'level' = any(${DIVIDING_LEVELS}) then true
            when description ->> 'level' in ('file', 'item') then false
            else exists (select from units where parent_id = unit.id and ${seenBy(reach)} offset 0)
          end
          limit ${room + 1}`,
    );
    if (parents.length > room) break;
    for (const id of parents) divisions.add(id);
  }
  return divisions;
}
