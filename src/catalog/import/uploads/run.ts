import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Notice } from '../../../formats/notice.js';
import { Refusal } from '../../../platform/refusal.js';
import { type Sql, sql, type Transaction } from '../../../platform/sql.js';
import { troubleIn } from '../../../platform/trouble.js';
import { importPaths } from '../import-paths.js';
import type { ImportedFile, ImportOptions } from '../options.js';
import { EffectMeter, type ListedSample, withDifferences } from './effect.js';
import { checkAgain } from './steps.js';
import {
  changeImport,
  type Context,
  findImport,
  type Outcome,
  removeUpload,
  type State,
  UNDER_WAY,
  type UploadedImport,
  uploadsFolder,
} from './store.js';

const SAMPLE_SIZE = 1000;
const REPORT_MS = 1000;

/** The import has been cancelled. */
class Abandoned extends Error {}
/** It would not do what its dry run showed. */
class Overtaken extends Error {}

/**
 * Does an upload's dry run, or its confirmed import. The import and its record commit together, so
 * work that is cut short at any point can simply be done again.
 */
export async function runImport(context: Context, id: number, closing: AbortSignal): Promise<void> {
  const upload = await findImport(context.db, id);
  if (!upload || !UNDER_WAY.includes(upload.state)) return;
  const reporter = reportProgress(context, upload);
  const signal = AbortSignal.any([closing, reporter.abandoned]);
  try {
    const notices = await importUpload(context, upload, { signal, onProgress: reporter.note });
    if (notices) await changeImport(context, upload, ending('refused', { notices }));
  } catch (error) {
    if (error instanceof Overtaken) {
      await checkAgain(context, upload, { ...upload, wasOvertaken: true });
    } else if (error instanceof Refusal) {
      await changeImport(context, upload, ending('refused', { notices: [noticeOf(error)] }));
    } else if (!(error instanceof Abandoned)) {
      throw error;
    }
  } finally {
    await reporter.stop();
  }
}

/** For a job that will not be tried again. The file stays, so that its sender can try. */
export async function failImport(context: Context, id: number, error: unknown): Promise<void> {
  const upload = await findImport(context.db, id);
  if (!upload || !UNDER_WAY.includes(upload.state)) return;
  const cause = error instanceof Refusal ? noticeOf(error) : troubleIn(error);
  const notices = cause ? [cause] : [];
  await changeImport(context, upload, ending('failed', { notices }));
}

/** Gives the file's faults if it is refused. */
async function importUpload(
  context: Context,
  upload: UploadedImport,
  watching: Pick<ImportOptions, 'signal' | 'onProgress'>,
): Promise<Notice[] | undefined> {
  const { db, env, now } = context;
  const { name, storedAs, choices, scope } = upload;
  const dryRun = upload.state === 'checking';
  const meter = new EffectMeter();
  let result: Sql | undefined;

  async function beforeCommit(transaction: Transaction, file: ImportedFile): Promise<void> {
    const outcome = { effect: meter.effectOf(file, scope), notices: file.notices };
    const sample =
      file.sample && (await withDifferences({ before: db, after: transaction }, file.sample));
    result = ending(dryRun ? 'ready' : 'done', outcome, sample);
    if (dryRun) return;
    if (outcome.effect.fingerprint !== upload.outcome?.effect?.fingerprint) throw new Overtaken();
    const done = sql`${result}, stored_as = null`;
    if (!(await changeImport({ db: transaction, now }, upload, done))) throw new Abandoned();
  }

  const { files } = await importPaths(db, [path.join(uploadsFolder(env), storedAs ?? '')], {
    ...choices,
    ...watching,
    name,
    scope,
    dryRun,
    fileBytes: env.limits.fileBytes,
    limits: env.limits.xml,
    sampleSize: SAMPLE_SIZE,
    onOverwrite: (old, status) => meter.note(old, status),
    beforeCommit,
  });
  const [file] = files;
  if (file?.status !== 'imported' || !result) return file?.notices ?? [];
  if (dryRun) await changeImport(context, upload, result);
  else await removeUpload(env, storedAs);
  return undefined;
}

function ending(state: State, outcome: Outcome, sample?: ListedSample): Sql {
  return sql`state = ${state}, progress = null, outcome = ${JSON.stringify(outcome)},
             sample = ${JSON.stringify(sample)}`;
}

function noticeOf({ key, values }: Refusal): Notice {
  return { key, values };
}

interface Reporter {
  note: ImportOptions['onProgress'];
  abandoned: AbortSignal;
  stop(): Promise<void>;
}

/** Writes progress outside the import's transaction, and so also learns of a cancellation. */
function reportProgress(context: Context, upload: UploadedImport): Reporter {
  const [abandoning, stopping] = [new AbortController(), new AbortController()];
  let progress: UploadedImport['progress'] = { phase: 'reading', share: 0 };

  async function report(): Promise<void> {
    while (!stopping.signal.aborted) {
      const changes = sql`progress = ${JSON.stringify(progress)}`;
      // If the database is away, the import's own statements say so.
      const isWanted = await changeImport(context, upload, changes).catch(() => true);
      if (!isWanted) abandoning.abort(new Abandoned());
      await setTimeout(REPORT_MS, undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  }
  const reporting = report();

  return {
    note: ({ phase, share }) => (progress = { phase, share }),
    abandoned: abandoning.signal,
    stop() {
      stopping.abort();
      return reporting;
    },
  };
}
