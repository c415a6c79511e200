import type { ErrorRequestHandler } from 'express';
import { isDatabaseAway } from '../platform/outage.js';
import { routeOf } from '../platform/route-of.js';
import { isAccessDenied, isDiskFull } from '../platform/trouble.js';
import { heldFormOf, showHeldForm } from './held-form.js';
import { HttpError } from './http-error.js';
import { render } from './render.js';
import type { Site } from './site.js';
import { startVisit, type Visit } from './visit.js';

/** Harvesters heed it too (OAI-PMH, section 3.1.2.2). */
const RETRY_SECONDS = 10;

export async function sendError(visit: Visit, error: unknown): Promise<void> {
  const { request, response, site, t } = visit;
  const known = error instanceof HttpError ? error : clientError(error);
  if (!known) site.log.error({ err: error, route: routeOf(request) }, 'A request failed');
  if (response.headersSent) {
    response.destroy();
    return;
  }

  const { status, key, values } = known ?? serverError(error);
  if (!known && status === 503) response.set('Retry-After', String(RETRY_SECONDS));
  const text = t(key, values);
  if (request.path.startsWith('/api/')) return void response.status(status).json({ error: text });

  const title = t(`errors.${status}.title`);
  const held = status >= 500 && heldFormOf(visit);
  if (held) await showHeldForm(visit, held, { title, problem: text }, status);
  else await render(visit, 'error', { title, text }, status);
}

function serverError(error: unknown): HttpError {
  if (isDatabaseAway(error)) return new HttpError(503);
  if (isDiskFull(error)) return new HttpError(500, 'operation.pages.full');
  if (isAccessDenied(error)) return new HttpError(500, 'operation.pages.denied');
  return new HttpError(500);
}

/** Express marks the faults of a request itself, such as a malformed path, with a status. */
function clientError(error: unknown): HttpError | undefined {
  const status = error instanceof Object && 'status' in error ? Number(error.status) : 500;
  if (status >= 500 || Number.isNaN(status)) return undefined;
  return new HttpError(status === 413 ? 413 : 400);
}

export function errorPage(site: Site): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters.
  return (error, request, response, _next) => sendError(startVisit(site, request, response), error);
}
