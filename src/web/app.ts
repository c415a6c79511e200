import compression from 'compression';
import express, { type Express, type RequestHandler, Router } from 'express';
import helmet from 'helmet';
import { packagePath } from '../platform/paths.js';
import type { Replica } from '../platform/replica.js';
import type { Services } from '../platform/services.js';
import { installationId } from '../platform/settings.js';
import { createRequestLog } from '../provider/usage/log.js';
import { keepExpiring } from '../provider/usage/retention.js';
import { errorPage } from './error-page.js';
import { formBody } from './form-body.js';
import { type Handled, handlerFor } from './handler.js';
import { HttpError } from './http-error.js';
import { proxyTrust } from './provider/proxies.js';
import { readingFrom } from './replica-reads.js';
import { ROUTES } from './routes.js';
import type { Site } from './site.js';

const NOT_FOUND: Handled = {
  access: 'public',
  isProtocol: true,
  handle: () => Promise.reject(new HttpError(404)),
};

export interface App extends Express {
  /** Ends what requests left to do. Call it after the server closes, before the database does. */
  finish(): Promise<void>;
}

export async function createApp(
  services: Services,
  { replica, stopping }: { replica?: Replica; stopping?: AbortSignal } = {},
): Promise<App> {
  const { baseUrl } = services.env;
  const basePath = baseUrl ? new URL(baseUrl).pathname.replace(/\/$/, '') : '';
  const site: Site = {
    ...services,
    basePath,
    stopping,
    routes: ROUTES,
    underWay: new Set(),
    requestLog: createRequestLog(services),
    cookieSuffix: await installationId(services.db),
  };

  const router = Router();
  for (const route of ROUTES) {
    const parsers = route.method === 'post' && !route.isProtocol ? [formBody(site, route)] : [];
    const handled = replica ? readingFrom(replica, route) : route;
    router[route.method](route.path, ...parsers, handlerFor(site, handled));
  }
  router.use(express.static(packagePath('public'), { index: false, maxAge: '1h' }));

  const app = express().disable('etag');
  app.set('trust proxy', proxyTrust(services.env));
  app.use(securityHeaders(), compression({ threshold: 0 }));
  // A proxy may or may not strip the base path.
  if (basePath) app.use(basePath, router);
  app.use(router, handlerFor(site, NOT_FOUND), errorPage(site));

  const stopExpiring = await keepExpiring(services);
  async function finish(): Promise<void> {
    stopExpiring();
    await Promise.all(site.underWay);
    await site.requestLog.flush();
  }
  return Object.assign(app, { finish });
}

function securityHeaders(): RequestHandler {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'self'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'self'"],
        objectSrc: ["'none'"],
      },
    },
    // Whether a host is HTTPS for good is for its proxy to say.
    strictTransportSecurity: false,
  });
}
