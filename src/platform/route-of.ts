import type { IncomingMessage } from 'node:http';

/** The route that Express matched, such as `GET /setup/:token`. Unlike a path, it holds no secret. */
export function routeOf(request: IncomingMessage): string {
  const route = 'route' in request ? request.route : undefined;
  const path = typeof route === 'object' && route && 'path' in route ? route.path : undefined;
  return typeof path === 'string' ? `${request.method} ${path}` : 'other';
}
