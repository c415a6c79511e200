import { type Db, firstRow, sql } from '../../platform/sql.js';
import type { Criterion } from './criteria.js';
import { findMatch, fromMatches, inSearch } from './match.js';
import { respell } from './spelling.js';

/** Searches near one that found nothing. Each of them finds something. */
export interface Suggestions {
  respelt?: Criterion[];
  /** Criteria that it is enough to drop, each on its own. */
  droppable: Criterion[];
  /** The words alone, where no single filter is to blame. */
  unfiltered?: Criterion[];
}

/** Respelling is the costly part, and the texts come first among the criteria. */
const MOST_RESPELT = 3;

export function suggest(db: Db, criteria: Criterion[]): Promise<Suggestions> {
  return inSearch(db, async (snapshot) => {
    async function finds(changed: Criterion[]): Promise<boolean> {
      const match = await findMatch(snapshot, changed);
      return (await firstRow(snapshot, sql`select ${fromMatches(match)} limit 1`)) !== undefined;
    }

    const respelt = [];
    const droppable = [];
    for (const [index, criterion] of criteria.entries()) {
      respelt.push(index < MOST_RESPELT ? await respellCriterion(snapshot, criterion) : criterion);
      const others = criteria.filter((other) => other !== criterion);
      if (criterion.kind !== 'words' && others.length > 0 && (await finds(others))) {
        droppable.push(criterion);
      }
    }

    if (await finds(respelt)) return { respelt, droppable };
    if (droppable.length > 0) return { droppable };

    // More than one thing is wrong, so the words are tried on their own.
    for (const [name, tried] of Object.entries({ unfiltered: criteria, respelt })) {
      const words = tried.filter(({ kind }) => kind === 'words');
      if (words.length > 0 && (await finds(words))) return { [name]: words, droppable };
    }
    return { droppable };
  });
}

async function respellCriterion(db: Db, criterion: Criterion): Promise<Criterion> {
  if (criterion.kind !== 'words' && criterion.kind !== 'field') return criterion;
  return { ...criterion, value: await respell(db, criterion.value) };
}
