import { mayUse, STAFF } from '../../route.js';
import type { Visit } from '../../visit.js';

const PROGRAM =
  /bot\b|bot\/|crawl|spider|slurp|scrap|fetch|preview|monitor|archiver|heritrix|externalhit|google|lighthouse|https?:/i;

/**
 * Whether a person has opened the page, as far as the request says. Browsers all call themselves
 * Mozilla, and the crawlers that do so too name themselves after it.
 */
export function isConsultation({ request, query, user }: Visit): boolean {
  const agent = request.get('User-Agent') ?? '';
  const isPrefetch = /prefetch/.test(request.get('Sec-Purpose') ?? request.get('Purpose') ?? '');
  const isSameReading = ['page', 'lang', 'images', 'object'].some((name) => query.has(name));
  return (
    request.method === 'GET' &&
    agent.startsWith('Mozilla/') &&
    !PROGRAM.test(agent) &&
    !isPrefetch &&
    !isSameReading &&
    !mayUse(STAFF, user?.role)
  );
}
