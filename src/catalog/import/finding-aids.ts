import { comparable } from '../../description/text.js';
import { digest } from '../../platform/digest.js';
import {
  type Db,
  firstRow,
  oneRow,
  rows,
  rowsOf,
  run,
  sql,
  type Transaction,
} from '../../platform/sql.js';
import type { StagedTree } from '../trees/stage.js';
import {
  ENOUGH,
  evidenceOfSameness,
  type FindingAidTraits,
  type Overlap,
} from './same-finding-aid.js';

export interface KnownFindingAid extends FindingAidTraits {
  root_id: string;
  file_digest: string;
}

/** Comparing components is the costly part, so only the likeliest candidates get that far. */
const FINALISTS = 5;

export function findingAidTraits({ top, traits }: StagedTree, path: string): FindingAidTraits {
  const {
    findingAidId = top.internal?.findingAidId,
    referenceCode,
    archive,
    creators,
  } = top.description;
  const eadid = comparable(findingAidId);
  // A code that only repeats the eadid is no second witness.
  const code = comparable(referenceCode) === eadid ? undefined : traits.code;
  return {
    eadid: eadid ? digest(eadid) : null,
    code: code ?? null,
    title: traits.title ?? null,
    archive: archive ? digest(comparable(archive)) : null,
    creators: creators ? digest(creators.map(({ name }) => comparable(name))) : null,
    rest: traits.rest ?? traits.dates ?? null,
    subtree: traits.subtree,
    path,
  };
}

export interface Resemblance {
  /** The finding aid that the staged one is a version of. */
  earlier?: KnownFindingAid;
  /** If there is none, one that the archivist may have meant all the same. */
  similar?: KnownFindingAid;
}

export async function findEarlierVersion(
  db: Transaction,
  traits: FindingAidTraits,
): Promise<Resemblance> {
  const { eadid, code, title, subtree } = traits;
  const candidates = await rows<KnownFindingAid>(
    db,
    sql`select * from finding_aids
        where eadid = ${eadid} or code = ${code} or title = ${title} or subtree = ${subtree}
        order by root_id`,
  );
  const finalists = candidates
    .sort((a, b) => evidenceOfSameness(traits, b) - evidenceOfSameness(traits, a))
    .slice(0, FINALISTS);

  const weighed = [];
  for (const known of finalists) {
    weighed.push({
      known,
      evidence: evidenceOfSameness(traits, known, await overlapWith(db, known.root_id)),
    });
  }
  const [best] = weighed.sort((a, b) => b.evidence - a.evidence);
  if (best && best.evidence >= ENOUGH) return { earlier: best.known };

  const same = (known: KnownFindingAid, trait: keyof FindingAidTraits): boolean =>
    traits[trait] !== null && known[trait] === traits[trait];
  return {
    similar: finalists.find(
      (known) => same(known, 'eadid') || (same(known, 'code') && same(known, 'title')),
    ),
  };
}

export function findFindingAid(db: Db, rootId: string): Promise<KnownFindingAid | undefined> {
  return firstRow<KnownFindingAid>(db, sql`select * from finding_aids where root_id = ${rootId}`);
}

function overlapWith(db: Transaction, rootId: string): Promise<Overlap> {
  return oneRow<Overlap>(
    db,
    sql`select count(*) filter (where is_new and is_old)::integer as shared,
               count(*) filter (where is_new and is_old and is_detailed)::integer as detailed,
               least(count(*) filter (where is_new), count(*) filter (where is_old))::integer as fewest
        from (
          select bool_or(is_new) as is_new, bool_or(not is_new) as is_old,
                 dates is not null or count(*) filter (where rest is not null) > 1 and count(distinct rest) = 1
                   as is_detailed
          from (
            select title, dates, rest, true as is_new from staged_outline where number > 0
            union all
            select title, dates, rest, false from outlines
            where root_id = ${rootId} and unit_id <> root_id and is_present
          ) as components
          where title is not null
          group by title, dates
        ) as sides`,
  );
}

export async function rememberFindingAid(db: Transaction, known: KnownFindingAid): Promise<void> {
  await run(db, sql`delete from finding_aids where root_id = ${known.root_id}`);
  await run(db, sql`insert into finding_aids select * from ${rowsOf(sql`finding_aids`, [known])}`);
}
