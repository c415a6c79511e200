import { isDatabaseUp } from '../platform/health.js';
import type { Route } from './route.js';
import type { Visit } from './visit.js';

export const healthRoutes: Route[] = [
  { method: 'get', path: '/healthz', access: 'public', handle: health },
];

async function health({ site, response }: Visit): Promise<void> {
  const isUp = await isDatabaseUp(site.db);
  response.status(isUp ? 200 : 503).json({ status: isUp ? 'ok' : 'no database' });
}
