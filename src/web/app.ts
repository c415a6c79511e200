import compression from 'compression';
import express, { type Express, Router } from 'express';
import { packagePath } from '../platform/paths.js';
import type { Replica } from '../platform/replica.js';
import type { Services } from '../platform/services.js';
import { installationId } from '../platform/settings.js';
import { createRequestLog } from '../provider/usage/log.js';
import { keepExpiring } from '../provider/usage/retention.js';
import { errorPage } from './error-page.js';
import { formBody } from './form-body.js';
import { handlerFor } from './handler.js';
import { oldLinkHandler, orOldSearch } from './links/answer.js';
import { createOldLinks } from './links/old-links.js';
import { securityHeaders } from './policy.js';
import { proxyTrust } from './provider/proxies.js';
import { readingFrom } from './replica-reads.js';
import { ROUTES } from './routes.js';
import { basePathOf, type Site } from './site.js';

export interface App extends Express {
  /** Ends what requests left to do. Call it after the server closes, before the database does. */
  finish(): Promise<void>;
}

export async function createApp(
  services: Services,
  { replica, stopping }: { replica?: Replica; stopping?: AbortSignal } = {},
): Promise<App> {
  const basePath = basePathOf(services.env);
  const site: Site = {
    ...services,
    primary: services.db,
    basePath,
    stopping,
    routes: ROUTES,
    underWay: new Set(),
    requestLog: createRequestLog(services),
    oldLinks: createOldLinks(services, ROUTES),
    cookieSuffix: await installationId(services.db),
  };

  const router = Router();
  for (const route of ROUTES) {
    const parsers = route.method === 'post' && !route.isProtocol ? [formBody(site, route)] : [];
    const handled = replica ? readingFrom(replica, route) : route;
    router[route.method](route.path, ...parsers, handlerFor(site, orOldSearch(handled)));
  }
  router.use(express.static(packagePath('public'), { index: false, maxAge: '1h' }));

  const app = express().disable('etag');
  app.set('trust proxy', proxyTrust(services.env));
  const forPages = Router().use(securityHeaders(), compression({ threshold: 0 }));
  const oldLink = oldLinkHandler(site, forPages);
  // What no route could answer is spared the walk past all of them.
  app.use((request, response, next) =>
    site.oldLinks.home.isForeign(request.url) ? oldLink(request, response, next) : next(),
  );
  app.use(forPages);
  // A proxy may or may not strip the base path.
  if (basePath) app.use(basePath, router);
  app.use(router, oldLinkHandler(site), errorPage(site));

  const stopExpiring = await keepExpiring(services);
  async function finish(): Promise<void> {
    stopExpiring();
    await Promise.all(site.underWay);
    await Promise.all([site.requestLog.flush(), site.oldLinks.tally.flush()]);
  }
  return Object.assign(app, { finish });
}
