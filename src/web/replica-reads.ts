import type { Replica } from '../platform/replica.js';
import type { Route } from './route.js';

/** `/oai` must never be here: its `responseDate` vouches for all that the primary has committed. */
export const REPLICA_PATHS = new Set([
  '/search',
  '/search/advanced',
  '/search.atom',
  '/search.csv',
  '/api/search',
  '/descriptions/:id',
  '/descriptions/:id/dc.xml',
  '/api/descriptions/:id',
  '/sitemap.xml',
  '/sitemap-descriptions.xml',
]);

/** Sends a public read to the replica. Whoever has logged in may have just written, and stays off it. */
export function readingFrom(replica: Replica, route: Route): Route {
  if (route.method !== 'get' || !REPLICA_PATHS.has(route.path)) return route;
  return {
    ...route,
    async handle(visit) {
      if (visit.user || !replica.isFit()) return route.handle(visit);
      const { site, response } = visit;
      try {
        visit.site = { ...site, db: replica.db };
        await route.handle(visit);
        return;
      } catch (error) {
        replica.noteFailure(error);
        if (response.headersSent) throw error;
      } finally {
        visit.site = site;
      }
      // The primary has the last word, also on a description that the replica has yet to receive.
      await route.handle(visit);
    },
  };
}
