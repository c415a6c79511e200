import type { RequestHandler } from 'express';
import { findSessionUser } from '../accounts/sessions.js';
import { auditIfUnsaid } from './accounts/audit.js';
import { requireArchive } from './accounts/limits.js';
import { isOwnForm } from './csrf.js';
import { sendError } from './error-page.js';
import { holdExpiredForm } from './held-form.js';
import { HttpError } from './http-error.js';
import { requirePart } from './portal/current.js';
import { mayUse, type Route } from './route.js';
import type { Site } from './site.js';
import { discardUploads, receiveUploads } from './uploads.js';
import { redirect, startVisit, type Visit } from './visit.js';

export type Handled = Omit<Route, 'method' | 'path'> & { path?: string };

/** What every route goes through: who is asking, whether they may, and what to say if it fails. */
export function handlerFor(site: Site, route: Handled): RequestHandler {
  return async (request, response) => {
    const visit = startVisit(site, request, response);
    try {
      const session = visit.cookies.get('session');
      if (session) visit.user = await findSessionUser(site, session);
      if (!(await admit(visit, route))) return;
      await route.handle(visit);
      await auditIfUnsaid(visit, route);
    } catch (error) {
      await sendError(visit, error);
    } finally {
      await discardUploads(visit);
    }
  };
}

/** Applies a route's access rule and, to a form, the CSRF check. */
async function admit(visit: Visit, route: Handled): Promise<boolean> {
  const { access, isProtocol, takesFiles, spansArchives, part } = route;
  const { request, cookies, form } = visit;
  const isPost = request.method === 'POST';
  if (part) await requirePart(visit, part);
  if (isPost && !isProtocol && (await holdExpiredForm(visit, access))) return false;
  if (!mayUse(access, visit.user?.role)) {
    if (visit.user) throw new HttpError(403);
    redirect(visit, '/login', { query: { next: isPost ? undefined : request.url } });
    return false;
  }
  if (spansArchives) requireArchive(visit, null);
  if (takesFiles) await receiveUploads(visit);
  if (isPost && !isProtocol && !isOwnForm(request, cookies, form.get('csrf') ?? '')) {
    throw new HttpError(403, 'errors.staleForm');
  }
  return true;
}
