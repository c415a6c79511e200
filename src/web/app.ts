import compression from 'compression';
import express, { type Express, type RequestHandler, Router } from 'express';
import helmet from 'helmet';
import { findSessionUser } from '../accounts/sessions.js';
import { packagePath } from '../platform/paths.js';
import type { Services } from '../platform/services.js';
import { installationId } from '../platform/settings.js';
import { createRequestLog } from '../provider/usage/log.js';
import { keepExpiring } from '../provider/usage/retention.js';
import { isOwnForm } from './csrf.js';
import { errorPage, sendError } from './error-page.js';
import { HttpError } from './http-error.js';
import { proxyTrust } from './provider/proxies.js';
import { mayUse, type Route } from './route.js';
import { ROUTES } from './routes.js';
import type { Site } from './site.js';
import { redirect, startVisit, type Visit } from './visit.js';

const FORM_BYTES = 1024 * 1024;

const NOT_FOUND: Pick<Route, 'access' | 'handle' | 'isProtocol'> = {
  access: 'public',
  isProtocol: true,
  handle: () => Promise.reject(new HttpError(404)),
};

export interface App extends Express {
  /** Writes the requests not yet logged. Call it after the server closes, before the database does. */
  finish(): Promise<void>;
}

export async function createApp(services: Services): Promise<App> {
  const { baseUrl } = services.env;
  const basePath = baseUrl ? new URL(baseUrl).pathname.replace(/\/$/, '') : '';
  const site: Site = {
    ...services,
    basePath,
    routes: ROUTES,
    requestLog: createRequestLog(services),
    cookieSuffix: await installationId(services.db),
  };

  const router = Router();
  const formBody = express.text({ type: 'application/x-www-form-urlencoded', limit: FORM_BYTES });
  for (const route of ROUTES) {
    const parsers = route.method === 'post' && !route.isProtocol ? [formBody] : [];
    router[route.method](route.path, ...parsers, handlerFor(site, route));
  }
  router.use(express.static(packagePath('public'), { index: false, maxAge: '1h' }));

  const app = express().disable('etag');
  app.set('trust proxy', proxyTrust(services.env));
  app.use(securityHeaders(), compression({ threshold: 0 }));
  // A proxy may or may not strip the base path.
  if (basePath) app.use(basePath, router);
  app.use(router, handlerFor(site, NOT_FOUND), errorPage(site));

  const stopExpiring = await keepExpiring(services);
  function finish(): Promise<void> {
    stopExpiring();
    return site.requestLog.flush();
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

function handlerFor(site: Site, route: typeof NOT_FOUND): RequestHandler {
  return async (request, response) => {
    const visit = startVisit(site, request, response);
    try {
      const session = visit.cookies.get('session');
      if (session) visit.user = await findSessionUser(site, session);
      if (admit(visit, route)) await route.handle(visit);
    } catch (error) {
      await sendError(visit, error);
    }
  };
}

/** Applies a route's access rule and, to a form, the CSRF check. */
function admit(visit: Visit, { access, isProtocol }: typeof NOT_FOUND): boolean {
  const { request, user, cookies, form } = visit;
  const isPost = request.method === 'POST';
  if (!mayUse(access, user?.role)) {
    if (user) throw new HttpError(403);
    redirect(visit, '/login', { query: { next: isPost ? undefined : request.url } });
    return false;
  }
  if (isPost && !isProtocol && !isOwnForm(request, cookies, form.get('csrf') ?? '')) {
    throw new HttpError(403, 'errors.staleForm');
  }
  return true;
}
