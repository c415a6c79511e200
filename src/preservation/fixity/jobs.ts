import { removeLeftovers } from '../../platform/files/store.js';
import type { Task } from '../../platform/jobs.js';
import type { Services } from '../../platform/services.js';
import { replicateIfFree } from './replicate.js';
import { checkWhatIsDue } from './run-check.js';

const HOUR_SECONDS = 60 * 60;
const COPYING_SECONDS = 15;

export function fixityTasks(services: Services): Record<string, Task> {
  const { env, now } = services;
  return {
    replicate: {
      everySeconds: env.replicas.length > 0 ? COPYING_SECONDS : undefined,
      run: (_, signal) => replicateIfFree(services, signal),
    },
    checkFixity: {
      everySeconds: HOUR_SECONDS,
      run: (_, signal) => checkWhatIsDue(services, signal),
    },
    removeLeftovers: { everySeconds: HOUR_SECONDS, run: () => removeLeftovers(env, now()) },
  };
}
