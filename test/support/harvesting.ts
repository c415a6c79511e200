import { setTimeout as sleep } from 'node:timers/promises';
import { harvestNow } from '../../src/harvester/harvest.js';
import { harvesterTasks } from '../../src/harvester/jobs.js';
import { listNotes } from '../../src/harvester/notes.js';
import { overviewSources } from '../../src/harvester/overview.js';
import { registerSource } from '../../src/harvester/register.js';
import { startWorker } from '../../src/platform/worker.js';
import { inEnglish } from '../../src/platform/wording.js';
import type { Legajo } from './legajo.js';

/** Registers a source as the command does. Each `run` gives the run as it ended, with its notes. */
export async function sourceOf({ services, db }: Legajo, url: string, choices = {}) {
  const { id } = await registerSource(services, { url, ...choices });
  return {
    id,
    overview: async () => (await overviewSources(db, { id }))[0],
    async run(kind = 'changes', options = {}) {
      const run = await harvestNow(services, id, kind, { retries: 0, ...options });
      const notes = [];
      for (const noteKind of ['failure', 'rejection', 'warning']) {
        notes.push(...(await listNotes(db, run.id, noteKind)));
      }
      return { ...run, notes: notes.map(({ message }) => inEnglish(message)).join('\n') };
    },
  };
}

export async function titlesIn(legajo: Legajo) {
  return (await legajo.units()).map(({ title }) => title).sort();
}

/** Each unit as the titles from its fonds down to it: in document order within a fonds. */
export async function pathsIn(legajo: Legajo) {
  const paths = new Map<string, string>();
  for (const { id, parentId, title } of await legajo.units()) {
    paths.set(id, parentId ? `${paths.get(parentId)}/${title}` : title);
  }
  const top = (path: string) => path.split('/')[0];
  return [...paths.values()].sort((a, b) => top(a).localeCompare(top(b)));
}

export async function until(isSo: () => unknown) {
  const deadline = Date.now() + 120_000;
  while (!(await isSo())) {
    if (Date.now() > deadline) throw new Error(`It never came true that ${isSo}`);
    await sleep(20);
  }
}

/** Does something with a job worker running in this process. */
export async function withWorker({ services, settings }: Legajo, work: () => Promise<void>) {
  const worker = await startWorker(settings.DATABASE_URL, harvesterTasks(services), services.log);
  try {
    await work();
  } finally {
    await worker.stop();
  }
}
