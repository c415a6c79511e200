import { type Counts, noCounts } from '../catalog/unit.js';
import { type Writer, writeCatalog } from '../catalog/write/writer.js';
import type { ReadReport } from '../formats/report.js';
import type { Services } from '../platform/services.js';
import { addNotes, type Note } from './notes.js';
import { addToRun, type Progress, type Run } from './runs.js';
import { lockSource, type Source } from './sources.js';

/** A run in hand. */
export interface RunContext {
  services: Services;
  run: Run;
  source: Source;
  /** Aborts when the run is cancelled or the process is closing. */
  signal: AbortSignal;
  report: ReadReport;
  /** The warnings noted so far. A fault tends to come again on every page. */
  warned: Set<string>;
  /** How many records were left out because they are here already. */
  echoes: { count: number };
  /** The operator has said that absent records are to go, however many they are. */
  acceptDeletions?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface Outcome {
  counts?: Partial<Counts>;
  notes?: Note[];
  progress?: Progress;
}

/** The run was cancelled or given up for dead, or its source was removed. */
export class RunEnded extends Error {}

const MOST_WARNINGS = 200;

/** Commits a piece of a run together with its counts and notes, unless the run has been ended. */
export async function commitStep(
  context: RunContext,
  work: (writer: Writer) => Promise<Outcome>,
): Promise<void> {
  const { services, run, signal } = context;
  signal.throwIfAborted();
  const progress = await writeCatalog(services.db, async (writer) => {
    if (!(await lockSource(writer.db, run.sourceId))) throw new RunEnded();
    const { counts, notes = [], progress: reached } = await work(writer);
    const rejected = notes.filter(({ kind }) => kind === 'rejection').length;
    const total = { ...noCounts(), ...counts, rejected };
    if (!(await addToRun(writer.db, run.id, total, reached))) throw new RunEnded();
    await addNotes(writer.db, run.id, withoutRepeats(notes, context));
    return reached;
  });
  if (progress) context.onProgress?.(progress);
}

function withoutRepeats(notes: Note[], { warned }: RunContext): Note[] {
  return notes.flatMap((note) => {
    if (note.kind !== 'warning') return [note];
    const text = JSON.stringify([note.message.key, note.message.values]);
    if (warned.has(text) || warned.size > MOST_WARNINGS) return [];
    warned.add(text);
    if (warned.size <= MOST_WARNINGS) return [note];
    return [{ kind: 'warning', message: { key: 'sources.problems.moreWarnings' } }];
  });
}
