import { accountTasks } from '../accounts/jobs.js';
import { importTasks } from '../catalog/import/jobs.js';
import { harvesterTasks } from '../harvester/jobs.js';
import type { Task } from '../platform/jobs.js';
import type { Services } from '../platform/services.js';
import { fixityTasks } from '../preservation/fixity/jobs.js';
import { keepingHook } from '../preservation/harvests/hook.js';
import { captureTasks } from '../preservation/jobs.js';
import { digestTasks } from '../web/space/digest.js';

/** All that a worker can be asked to do. */
export function allTasks(services: Services): Record<string, Task> {
  return {
    ...accountTasks(services),
    ...importTasks(services),
    ...harvesterTasks(services, keepingHook(services)),
    ...captureTasks(services),
    ...fixityTasks(services),
    ...digestTasks(services),
  };
}
