import type { Task } from '../../platform/jobs.js';
import type { Services } from '../../platform/services.js';

export const spaceTasks: (services: Services) => Record<string, Task> = () => ({});
