import type { Header } from '../oai/protocol.js';
import { Refusal } from '../platform/refusal.js';
import { countAbsences, settleAbsences } from './absences.js';
import { listIdentifiers } from './client/client.js';
import { type ListContext, newListId, setsToList } from './harvest-list.js';
import { commitStep } from './step.js';
import { datestampOf, isUsableIdentifier, markListed } from './store/source-records.js';

/**
 * Compares all of a source's identifiers with what is here, to find the deletions that it does not
 * report. Returns how many records from before the datestamp `settled` never arrived as listed.
 */
export async function sweep(list: ListContext, settled: string): Promise<number> {
  const { db } = list.services;
  const listId = await newListId(db);
  const { missed, isShort } = await markAll(list, listId, settled);
  // A server that pages by offset, as AtoM does, skips a record when another is edited meanwhile.
  const { absent } = await countAbsences(db, list.source.id, listId);
  if (absent > 0) await markAll(list, listId, settled);
  await settleAbsences(list, { listId, isShort });
  return missed;
}

interface Pass {
  missed: number;
  isShort: boolean;
}

async function markAll(list: ListContext, listId: number, settled: string): Promise<Pass> {
  const { endpoint, prefix, source } = list;
  let missed = 0;
  let isShort = false;
  for (const set of setsToList(source)) {
    const query = { metadataPrefix: prefix, set: set ?? undefined };
    let done = 0;
    for await (const page of listIdentifiers(endpoint, query)) {
      const { headers, rejections, listSize, endsShort = false } = page;
      isShort ||= endsShort;
      const [gap] = rejections;
      if (gap) throw new Refusal(gap.key, gap.values);
      const live = headers.filter(({ deleted }) => !deleted);
      if (live.some(({ identifier }) => !isUsableIdentifier(identifier))) {
        throw new Refusal('problems.noIdentifier');
      }
      done += headers.length;

      await commitStep(list, async ({ db }) => {
        const held = await markListed(db, source.id, listId, live);
        const isMissed = (header: Header): boolean =>
          header.datestamp < settled && held.get(header.identifier) !== datestampOf(header);
        missed += live.filter(isMissed).length;
        return { progress: { phase: 'identifiers', done, total: listSize } };
      });
    }
  }
  return { missed, isShort };
}
