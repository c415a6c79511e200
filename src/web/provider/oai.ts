import { findOldItem } from '../../links/identifiers.js';
import { parseClient } from '../../provider/access/addresses.js';
import type { Denial } from '../../provider/access/admission.js';
import { answer } from '../../provider/answer.js';
import { loadOpening } from '../../provider/opening.js';
import type { Repository } from '../../provider/repository.js';
import { verbOf } from '../../provider/request.js';
import type { LoggedRequest } from '../../provider/usage/log.js';
import { HttpError } from '../http-error.js';
import { readBody } from '../read-body.js';
import type { Route } from '../route.js';
import { isHangUp, sendSpool } from '../send.js';
import { queryStringOf, siteUrlOf } from '../site.js';
import type { Visit } from '../visit.js';
import { showGuide } from './guide.js';

export const oaiRoutes: Route[] = [
  { method: 'get', path: '/oai', access: 'public', isProtocol: true, handle: serveOaiOrGuide },
  { method: 'post', path: '/oai', access: 'public', isProtocol: true, handle: serveOai },
];

/** As AtoM takes them. */
const KEY_HEADERS = ['X-OAI-API-Key', 'OAI-API-Key'];

function isBrowser({ request }: Visit): boolean {
  return request.accepts(['text/xml', 'application/xml', 'text/html']) === 'text/html';
}

/** `oldBaseUrl` is given where the endpoint answers at an earlier system's address. */
export function serveOaiOrGuide(visit: Visit, oldBaseUrl?: string): Promise<void> {
  // The guide's own link to its translation is no query to speak of.
  const isBare = /^(lang=\w+)?$/.test(queryStringOf(visit.request));
  if (!isBare || visit.request.method === 'POST') return serveOai(visit, oldBaseUrl);
  visit.response.vary('Accept');
  return isBrowser(visit) ? showGuide(visit) : serveOai(visit, oldBaseUrl);
}

/** However the request ends, it is logged. Records count only once the whole reply has gone out. */
async function serveOai(visit: Visit, oldBaseUrl?: string): Promise<void> {
  const { site, request } = visit;
  const logged: LoggedRequest = {
    time: site.now(),
    address: parseClient(request.ip)?.toString(),
    agent: request.get('User-Agent') ?? '',
    query: queryStringOf(request),
    outcome: 'failed',
    items: 0,
    tombstones: 0,
  };
  try {
    await exchange(visit, logged, oldBaseUrl);
  } catch (error) {
    if (!isHangUp(visit, error)) throw error;
    logged.outcome = 'interrupted';
  } finally {
    site.requestLog.add(logged);
  }
}

async function exchange(visit: Visit, logged: LoggedRequest, oldBaseUrl?: string): Promise<void> {
  const { site, request, response } = visit;
  const key = KEY_HEADERS.map((name) => request.get(name)).find(Boolean);
  const opening = await loadOpening(site, { address: logged.address, key });
  const { harvesterId, denial } = opening.admission;
  logged.harvesterId = harvesterId;

  const limit = site.env.limits.oaiPostBytes;
  const form = request.method === 'POST' ? (await readBody(request, limit))?.toString() : '';
  if (form === undefined) {
    logged.outcome = 'tooLarge';
    response.set('Connection', 'close');
    throw new HttpError(413, 'errors.oaiPostTooLarge', { limit });
  }
  logged.query = [logged.query, form.trim()].filter(Boolean).join('&');
  // The "&" keeps URLSearchParams from dropping a leading "?".
  const parameters = new URLSearchParams(`&${logged.query}`);
  logged.verb = verbOf(parameters);
  // A cache between would give one client's reply to another, and an old `responseDate` with it.
  response.set('Cache-Control', 'no-store');
  if (denial) {
    logged.outcome = denial;
    deny(visit, denial, opening.repository, logged.address);
    return;
  }

  const siteUrl = siteUrlOf(site, request);
  const { body, delivery } = await answer(site, parameters, {
    siteUrl,
    baseUrl: oldBaseUrl ?? `${siteUrl}/oai`,
    findOldItem,
    ...opening,
  });
  try {
    response.type('text/xml; charset=utf-8');
    await sendSpool(visit, body);
  } finally {
    await body.close();
  }
  const { error, ...delivered } = delivery;
  logged.outcome = error ?? 'answered';
  if (request.method !== 'HEAD') Object.assign(logged, delivered);
}

/** A program gets plain text, which fits the one line of its log. */
function deny(visit: Visit, denial: Denial, { adminEmails }: Repository, address = '?'): void {
  const { response, t } = visit;
  const key = `provider.denials.${denial}`;
  const values = { address, contact: adminEmails.join(', ') };
  if (isBrowser(visit)) throw new HttpError(403, key, values);
  response
    .status(403)
    .type('text/plain')
    .send(`${t(key, values)}\n`);
}
