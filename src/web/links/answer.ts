import type { Request, RequestHandler, Response } from 'express';
import { type Link, requestedLink } from '../../links/link.js';
import {
  type Resolution,
  resolveLink,
  resolveSharedSearch,
  statusOf,
} from '../../links/resolve.js';
import { SHARED_SEARCH_PATHS } from '../../links/rules/check.js';
import { matchRules } from '../../links/rules/match.js';
import { unresolvedOf } from '../../links/unresolved.js';
import { searchOf } from '../catalog/search/parameters.js';
import { handlerFor } from '../handler.js';
import { HttpError } from '../http-error.js';
import { serveOaiOrGuide } from '../provider/oai.js';
import { readBody } from '../read-body.js';
import type { Route } from '../route.js';
import { type Site, siteUrlOf } from '../site.js';
import type { Visit } from '../visit.js';
import { showUnknown } from './unknown.js';

type Page = (visit: Visit) => Promise<void>;

const METHODS = ['GET', 'HEAD', 'POST'];
const FORM_BYTES = 65_536;
/** Left to themselves, browsers would keep a 301 for ever, and a mended alias would not reach them. */
const CACHING = 'private, max-age=3600';

function failing(error: unknown): Page {
  return () => {
    throw error;
  };
}

/**
 * Answers what no route has. A redirect needs no session, language or page headers, and is sent
 * without them. Anything else passes `forPages` first, if the request has yet to.
 */
export function oldLinkHandler(site: Site, forPages?: RequestHandler): RequestHandler {
  return async (request, response, next) => {
    const handle = await redirectOrChoosePage(site, request, response).catch(failing);
    if (!handle) return;
    // An old form has no CSRF token, and changes nothing.
    const handler = handlerFor(site, { access: 'public', isProtocol: true, handle });
    if (forPages) await forPages(request, response, () => void handler(request, response, next));
    else await handler(request, response, next);
  };
}

function linkIn(request: Request): Link {
  if (!request.headers.host) return requestedLink('', request.originalUrl);
  return requestedLink(request.hostname, request.originalUrl, /:(\d+)$/.exec(request.host)?.[1]);
}

async function redirectOrChoosePage(
  site: Site,
  request: Request,
  response: Response,
): Promise<Page | undefined> {
  const { home, tally } = site.oldLinks;
  const link = linkIn(request);
  const isPost = request.method === 'POST';
  const isOpen = !home.isOwn(link.path) || (isPost && home.isSharedSearch(link.path));
  if (!isOpen || !METHODS.includes(request.method)) throw new HttpError(404);

  const resolver = await site.oldLinks.resolver();
  if (isPost && request.is('urlencoded')) {
    const matches = matchRules(resolver.rules.matchers, link);
    const isOai = matches.some(({ matcher }) => matcher.rule.to.kind === 'oai');
    if (!isOai) link.form = await readForm(request, response);
  }

  const resolution = await resolveLink(resolver, link);
  if ('url' in resolution) {
    redirect(site, response, resolution);
    return undefined;
  }
  const { outcome, match } = resolution;
  if (outcome === 'oai' || outcome === 'withdrawn') {
    tally.hit(match?.matcher.rule.name ?? '');
    if (outcome === 'withdrawn') throw new HttpError(410);
    return (visit) => serveOaiOrGuide(visit, oldBaseUrlOf(visit, link, resolution));
  }
  const unresolved = unresolvedOf(link, match);
  if (unresolved) tally.miss(unresolved);
  return (visit) => showUnknown(visit, link, match, resolver.rules);
}

async function readForm(request: Request, response: Response): Promise<string> {
  const body = await readBody(request, FORM_BYTES);
  if (body) return body.toString('latin1');
  response.set('Connection', 'close');
  throw new HttpError(413);
}

/** A rule that names hosts answers at no other. */
function oldBaseUrlOf({ site, request }: Visit, link: Link, { match }: Resolution): string {
  const url = new URL(siteUrlOf(site, request));
  if (match?.matcher.hosts.length) url.hostname = link.host;
  url.pathname = link.path;
  return url.href;
}

/** With a public address set, a visitor leaves the old host name behind too. */
export function locationOf({ env }: Pick<Site, 'env'>, url: string): string {
  return url.startsWith('/') ? (env.baseUrl ?? '') + url : url;
}

function redirect(site: Site, response: Response, resolution: Resolution & { url: string }): void {
  const headers = {
    Location: locationOf(site, resolution.url),
    'Cache-Control': CACHING,
    'Content-Length': 0,
  };
  response.writeHead(statusOf(resolution), headers).end();
  site.oldLinks.tally.hit(resolution.match?.matcher.rule.name ?? '');
}

/** Whether a request to one of our search pages says nothing that the page would understand. */
export function isStrangeSearch(visit: Parameters<typeof searchOf>[0]): boolean {
  const { criteria, faults } = searchOf(visit);
  return visit.query.size > 0 && criteria.length === 0 && faults.length === 0;
}

/** Old systems had a `/search` too, with other parameters. */
export function orOldSearch(route: Route): Route {
  if (route.method !== 'get' || !SHARED_SEARCH_PATHS.includes(route.path)) return route;
  return {
    ...route,
    async handle(visit) {
      const { site, request, response } = visit;
      const resolver = isStrangeSearch(visit) ? await site.oldLinks.resolver() : undefined;
      const search = resolver && resolveSharedSearch(resolver, linkIn(request));
      if (search) redirect(site, response, search);
      else await route.handle(visit);
    },
  };
}
