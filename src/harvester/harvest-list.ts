import { noCounts } from '../catalog/unit.js';
import { type Writer, writeCatalog } from '../catalog/write/writer.js';
import type { ReadReport } from '../formats/report.js';
import type { Services } from '../platform/services.js';
import type { Endpoint } from './client/ask.js';
import { listRecords } from './client/client.js';
import { addToRun, type Note } from './runs.js';
import { type Checkpoint, saveProgress, type Source } from './sources.js';
import { deleteAbsent } from './store/deletions.js';
import { storePage } from './store/store-page.js';

export interface ListContext {
  endpoint: Endpoint;
  source: Source;
  runId: number;
  report: ReadReport;
  onPage?: (progress: { descriptions: number; listSize?: number }) => void;
}

/**
 * Harvests from a checkpoint to the end of its list. Each page commits with the checkpoint after
 * it, and only the end moves the source's date. Returns that date.
 */
export async function harvestList(
  { db, env, now }: Services,
  start: Checkpoint,
  { endpoint, source, runId, report, onPage }: ListContext,
): Promise<Date> {
  const { listId, from } = start;
  const began = now();
  let checkpoint = start;
  let descriptions = 0;

  for (const set of start.sets) {
    const query = { metadataPrefix: source.prefix, from, set: set ?? undefined };
    for await (const page of listRecords(endpoint, query, checkpoint.bookmark)) {
      const next: Checkpoint = {
        ...checkpoint,
        startedAt: checkpoint.startedAt ?? (page.responseDate ?? began).toISOString(),
        sets: page.bookmark ? checkpoint.sets : checkpoint.sets.slice(1),
        bookmark: page.bookmark,
      };
      const context = {
        sourceId: source.id,
        listId,
        harvestedAt: now(),
        report,
        limits: env.limits.xml,
      };

      await writeCatalog(db, async (writer) => {
        const { counts, notes } = await storePage(writer, page.records, context);
        await addToRun(writer.db, runId, counts, notes);
        await saveProgress(writer.db, source, { checkpoint: next });
        descriptions += counts.created + counts.updated + counts.unchanged + counts.deleted;
      });
      checkpoint = next;
      onPage?.({ descriptions, listSize: page.listSize });
    }
  }

  const harvestedUntil = checkpoint.startedAt ?? began.toISOString();
  await writeCatalog(db, async (writer) => {
    if (from === undefined) await sweep(writer, source, listId, runId);
    await saveProgress(writer.db, source, { checkpoint: null, harvestedUntil });
  });
  return new Date(harvestedUntil);
}

async function sweep(writer: Writer, source: Source, listId: number, runId: number): Promise<void> {
  const { absent, deleted } = await deleteAbsent(writer, source.id, listId);
  const heldBack: Note = {
    kind: 'warning',
    message: { key: 'problems.emptyList', values: { count: absent } },
  };
  await addToRun(
    writer.db,
    runId,
    { ...noCounts(), deleted },
    absent > 0 && deleted === 0 ? [heldBack] : [],
  );
}
