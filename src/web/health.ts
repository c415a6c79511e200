import { isDatabaseUp } from '../platform/health.js';
import type { Route } from './route.js';
import type { Visit } from './visit.js';

export const healthRoutes: Route[] = [
  { method: 'get', path: '/healthz', access: 'public', handle: health },
  { method: 'get', path: '/readyz', access: 'public', handle: readiness },
];

async function health(visit: Visit): Promise<void> {
  answer(visit, (await isDatabaseUp(visit.site.db)) ? 'ok' : 'no database');
}

/** Whether a load balancer should send requests here. The replica has no say: pages do without it. */
async function readiness(visit: Visit): Promise<void> {
  if (visit.site.stopping?.aborted) answer(visit, 'stopping');
  else await health(visit);
}

function answer({ response }: Visit, status: 'ok' | 'no database' | 'stopping'): void {
  response.set('Cache-Control', 'no-store');
  response.status(status === 'ok' ? 200 : 503).json({ status });
}
