import { Refusal } from '../platform/refusal.js';
import { type Db, oneRow, run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';
import { settleAbsences } from './absences.js';
import { withoutKeys } from './address.js';
import type { Endpoint } from './client/ask.js';
import { type Identity, listRecords, type Page } from './client/client.js';
import { inheritRejections, type Note, warning } from './notes.js';
import type { Progress } from './runs.js';
import type { Checkpoint, Source } from './sources.js';
import { commitStep, type RunContext } from './step.js';
import { type StorePage, storeInTurn } from './store/in-turn.js';
import { storePage } from './store/store-page.js';

/** A run that has reached its source. */
export interface ListContext extends RunContext {
  endpoint: Endpoint;
  identity: Identity;
  prefix: string;
}

export async function newListId(db: Db): Promise<number> {
  return (await oneRow<{ id: number }>(db, sql`select nextval('list_ids')::integer as id`)).id;
}

/** A source is listed set by set. Null stands for the whole repository. */
export function setsToList({ sets }: Source): Checkpoint['sets'] {
  return sets.length > 0 ? sets : [null];
}

/**
 * Harvests the changes since `from`, or else everything. Returns the date that it is good up to,
 * or null if `from` turns out to lie in the future.
 */
export async function harvestList(list: ListContext, from?: string): Promise<Date | null> {
  const listId = await newListId(list.services.db);
  return finishList(list, { listId, from, sets: setsToList(list.source), done: 0 });
}

/** Goes on with a list that an earlier run left unfinished. */
export async function resumeList(list: ListContext, checkpoint: Checkpoint): Promise<Date | null> {
  const until = await finishList(list, checkpoint);
  await inheritRejections(list.services.db, list.run, checkpoint.listId);
  if (checkpoint.hasGaps) {
    const gaps: Note = { kind: 'rejection', message: { key: 'sources.problems.earlierGaps' } };
    await commitStep(list, () => Promise.resolve({ notes: [gaps] }));
  }
  return until;
}

/** Each page commits with the checkpoint after it, and only the end moves the source's date. */
async function finishList(list: ListContext, start: Checkpoint): Promise<Date | null> {
  const { services, source, identity } = list;
  const began = services.now();
  const baseUrl = withoutKeys(identity.baseUrl);
  let checkpoint = start;

  const store: StorePage = (page, arrivals) =>
    commitStep(list, async (writer) => {
      const responseDate = page.responseDate ?? began;
      const origin = { listId: start.listId, baseUrl, responseDate };
      const { counts, notes, received } = await storePage(writer, arrivals, list, origin);
      const done = checkpoint.done + received;
      checkpoint = {
        ...checkpoint,
        startedAt: checkpoint.startedAt ?? responseDate.toISOString(),
        sets: page.bookmark ? checkpoint.sets : checkpoint.sets.slice(1),
        bookmark: page.bookmark,
        done: page.bookmark ? done : 0,
        hasGaps: checkpoint.hasGaps || page.rejections.length > 0 || notes.some(isNameless),
        isShort: page.endsShort ? true : checkpoint.isShort,
      };
      await run(
        writer.db,
        sql`update sources set checkpoint = ${JSON.stringify(checkpoint)}, base_url = ${baseUrl}
            where id = ${source.id}`,
      );
      const progress: Progress = { phase: 'records', done, total: page.listSize };
      return { counts, notes: [...notesOf(page), ...notes], progress };
    });
  for (const set of start.sets) await storeInTurn(pagesOf(list, set, checkpoint), list, store);

  // Before the checkpoint goes, so that a run killed here still does it.
  if (start.from === undefined && !checkpoint.hasGaps) await settleAbsences(list, checkpoint);
  const until = goodUntil(checkpoint, began);
  await commitStep(list, async ({ db }) => {
    await run(
      db,
      sql`update sources set checkpoint = null, harvested_until = ${until} where id = ${source.id}`,
    );
    return {};
  });
  return until;
}

/** A `from` that is ahead of both clocks came from a wrong one, and has hidden changes. */
function goodUntil({ from, startedAt }: Checkpoint, began: Date): Date | null {
  const until = new Date(startedAt ?? began);
  const isAhead = from !== undefined && new Date(from) > until && new Date(from) > began;
  return isAhead ? null : until;
}

/** Servers refuse an old token in all sorts of ways, and it must not block its source for good. */
async function* pagesOf(
  { endpoint, prefix }: ListContext,
  set: string | null,
  { from, bookmark }: Checkpoint,
): AsyncGenerator<Page> {
  const query = { metadataPrefix: prefix, from, set: set ?? undefined };
  let isTokenTried = bookmark === undefined;
  try {
    for await (const page of listRecords(endpoint, query, bookmark)) {
      isTokenTried = true;
      yield page;
    }
  } catch (error) {
    if (isTokenTried || !(error instanceof Refusal)) throw error;
    const { message } = warning('sources.problems.notResumed');
    for await (const page of listRecords(endpoint, query)) {
      yield { ...page, warnings: [message, ...page.warnings] };
    }
  }
}

function isNameless({ kind, unitId }: Note): boolean {
  return kind === 'rejection' && !unitId;
}

function notesOf({ warnings, rejections }: Page): Note[] {
  const as =
    (kind: Note['kind']) =>
    (message: Message): Note => ({ kind, message });
  return [...warnings.map(as('warning')), ...rejections.map(as('rejection'))];
}
