import type { Task } from '../../platform/jobs.js';
import type { Services } from '../../platform/services.js';
import { failImport, runImport } from './uploads/run.js';
import { IMPORT_TASK } from './uploads/store.js';
import { sweepImports } from './uploads/sweep.js';

export function importTasks(services: Services): Record<string, Task> {
  return {
    [IMPORT_TASK]: {
      atOnce: 2,
      run: (id, signal) => runImport(services, Number(id), signal),
      giveUp: (id, error) => failImport(services, Number(id), error),
    },
    sweepImports: { everySeconds: 3600, run: () => sweepImports(services) },
  };
}
