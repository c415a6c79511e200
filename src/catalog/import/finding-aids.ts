import { comparable } from '../../description/text.js';
import { digest } from '../../platform/digest.js';
import { oneRow, rows, rowsOf, run, sql, type Transaction } from '../../platform/sql.js';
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
  const { findingAidId = top.internal?.findingAidId, referenceCode, archive } = top.description;
  const eadid = comparable(findingAidId);
  // A code that only repeats the eadid is no second witness.
  const code = comparable(referenceCode) === eadid ? undefined : traits.code;
  return {
    eadid: eadid ? digest(eadid) : null,
    code: code ?? null,
    title: traits.title ?? null,
    archive: archive ? digest(comparable(archive)) : null,
    rest: traits.rest ?? null,
    subtree: traits.subtree,
    path,
  };
}

/** The finding aid that the staged one is a version of, if there is one. */
export async function findEarlierVersion(
  db: Transaction,
  traits: FindingAidTraits,
): Promise<KnownFindingAid | undefined> {
  const { eadid, code, title, subtree } = traits;
  const candidates = await rows<KnownFindingAid>(
    db,
    sql`select * from finding_aids
        where (eadid = ${eadid} or code = ${code} or title = ${title} or subtree = ${subtree})
          and (eadid = ${eadid}) is not false
        order by root_id`,
  );
  const finalists = candidates
    .sort((a, b) => evidenceOfSameness(traits, b) - evidenceOfSameness(traits, a) || 0)
    .slice(0, FINALISTS);

  let best: { known: KnownFindingAid; evidence: number } | undefined;
  for (const known of finalists) {
    const evidence = evidenceOfSameness(traits, known, await overlapWith(db, known.root_id));
    if (evidence >= ENOUGH && evidence > (best?.evidence ?? 0)) best = { known, evidence };
  }
  return best?.known;
}

function overlapWith(db: Transaction, rootId: string): Promise<Overlap> {
  return oneRow<Overlap>(
    db,
    sql`select count(*) filter (where is_new and is_old)::integer as shared,
               least(count(*) filter (where is_new), count(*) filter (where is_old))::integer as fewest
        from (
          select bool_or(is_new) as is_new, bool_or(not is_new) as is_old
          from (
            select title, true as is_new from staged_outline where number > 0
            union all
            select title, false from outlines
            where root_id = ${rootId} and unit_id <> root_id and is_present
          ) as titles
          where title is not null
          group by title
        ) as sides`,
  );
}

export async function rememberFindingAid(db: Transaction, known: KnownFindingAid): Promise<void> {
  await run(db, sql`delete from finding_aids where root_id = ${known.root_id}`);
  await run(db, sql`insert into finding_aids select * from ${rowsOf(sql`finding_aids`, [known])}`);
}
