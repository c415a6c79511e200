import { tidyLine } from '../description/text.js';
import { DAYS, formatDatestamp, type Granularity } from '../oai/datestamp.js';
import { Refusal } from '../platform/refusal.js';
import { run, sql } from '../platform/sql.js';
import type { Message } from '../platform/wording.js';
import { noteSwept } from './absences.js';
import { identify } from './client/client.js';
import { chooseFormat, type Patience, probe, type Target, withEndpoint } from './endpoint.js';
import { harvestList, type ListContext, resumeList } from './harvest-list.js';
import { refuseIfRegistered } from './manage.js';
import { addNotes, warning } from './notes.js';
import { isSweepDue } from './schedule.js';
import { loadCredentials } from './sources.js';
import { commitStep, type RunContext } from './step.js';
import { sweep } from './sweep.js';

/** A shorter wait is over before anyone wonders. */
const NOTABLE_WAIT_MS = 30_000;

/** Asks a source for whatever it takes to bring its records up to date. */
export async function fetchChanges(context: RunContext, patience: Patience): Promise<void> {
  const { services, source, signal } = context;
  const { db, log } = services;
  await run(db, sql`update sources set attempted_at = ${services.now()} where id = ${source.id}`);
  const target = { ...source, credentials: await loadCredentials(db, source.id) };

  function onRetry(fault: Message, waitMs: number): void {
    patience.onRetry?.(fault, waitMs);
    if (waitMs < NOTABLE_WAIT_MS) return;
    const note = warning('sources.problems.waiting', { seconds: Math.round(waitMs / 1000) });
    addNotes(db, context.run.id, [note]).catch((error: unknown) => log.error(error));
  }

  const manner = { ...patience, signal, onRetry };
  const { url, prefix } = source.prefix
    ? { url: source.url, prefix: source.prefix }
    : await introduce(context, target, manner);
  await withEndpoint(services, { ...target, url }, manner, async (endpoint) => {
    await runLists({ ...context, endpoint, prefix, identity: await identify(endpoint) });
  });
}

/** Completes a source of which only the address was given. */
async function introduce(
  context: RunContext,
  target: Target,
  patience: Patience,
): Promise<{ url: string; prefix: string }> {
  const { services, source } = context;
  const offer = await withEndpoint(services, target, patience, (to) => probe(to, target));
  const prefix = chooseFormat(offer);
  await commitStep(context, async ({ db }) => {
    await refuseIfRegistered(db, offer.url, source.id);
    await run(
      db,
      sql`update sources
          set url = ${offer.url}, prefix = ${tidyLine(prefix)},
              name = case when name = url then ${offer.name} else name end
          where id = ${source.id}`,
    );
    return {};
  });
  return { url: offer.url, prefix };
}

async function runLists(list: ListContext): Promise<void> {
  const { services, source, run: current } = list;
  const { granularity, deletedRecord } = list.identity;
  if (current.kind === 'full') {
    await harvestList(list);
    return;
  }

  // A list left unfinished is finished first; what has changed since it began comes after.
  const { checkpoint } = source;
  const since = checkpoint ? await resumeList(list, checkpoint) : source.harvestedUntil;
  const until = await harvestList(list, since ? overlapping(since, granularity) : undefined);
  if (!until) {
    await addNotes(services.db, current.id, [warning('sources.problems.wrongClock')]);
    await harvestList(list);
    return;
  }

  const hadFullList = !since || (checkpoint && checkpoint.from === undefined);
  const isDue = isSweepDue(source.sweptAt, deletedRecord === 'persistent', services.now());
  if (current.kind === 'sweep' || (isDue && !hadFullList)) {
    await compare(list, overlapping(until, granularity));
  }
}

/** Where the identifiers cannot be had, or show that records were missed, a full list makes up. */
async function compare(list: ListContext, settled: string): Promise<void> {
  let reason;
  try {
    const missed = await sweep(list, settled);
    if (missed === 0) return;
    reason = warning('sources.problems.missed', { count: missed });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    reason = warning('sources.problems.noIdentifiers');
  }
  await addNotes(list.services.db, list.run.id, [reason]);
  await harvestList(list);
  // Even if that list had gaps, or else every run of such a source would be a full one.
  await noteSwept(list.services, list.source.id);
}

/** One step back, as the guidelines for harvesters advise, so that nothing falls between two runs. */
function overlapping(since: Date, granularity: Granularity): string {
  const step = granularity === DAYS ? 86_400_000 : 1000;
  return formatDatestamp(new Date(since.getTime() - step), granularity);
}
