import type { Page } from '../pages/read-page.js';
import type { Plan } from '../plan.js';
import type { Findings, Lead } from './frontier.js';
import type { Scope } from './scope.js';
import { calendarWatch, goesRound } from './traps.js';

const MOST_HOPS = 10;
/** The queue knows every address. This only spares it the menu that is on each page. */
const REMEMBERED_ADDRESSES = 20_000;

type Test = (url: string) => boolean;

export type Follow = (
  from: Lead,
  document: { page?: Page; redirect?: string },
  found: Findings['found'],
) => void;

/** Gives the function that decides where one crawl goes on from each document. */
export function follower(plan: Plan, scope: Scope): Follow {
  const queued = new Set<string>();
  const watchCalendars = calendarWatch();

  function isWanted({ url, role }: Lead): boolean {
    if (role === 'page') return scope.holds(url);
    return role === 'seed' || plan.takesForeignRequisites || scope.isOwnHost(url);
  }

  function reasonToSkip({ url, depth, hops }: Lead, isSpent?: Test): string | undefined {
    if (scope.excludes(url)) return 'excluded';
    if (goesRound(url)) return 'loop';
    if (isSpent?.(url)) return 'calendar';
    if (hops > MOST_HOPS) return 'hops';
    return depth > plan.depth ? 'depth' : undefined;
  }

  return (from, { page, redirect }, found) => {
    function consider(lead: Lead, isSpent?: Test): void {
      if (queued.has(lead.url) || !isWanted(lead)) return;
      const reason = reasonToSkip(lead, isSpent);
      if (reason) {
        if (found.has(lead.url)) return;
        const key = `captures.skips.${reason}`;
        found.set(lead.url, { ...lead, state: 'skipped', reason: { key } });
        return;
      }
      if (queued.size === REMEMBERED_ADDRESSES) queued.clear();
      queued.add(lead.url);
      found.set(lead.url, { state: 'waiting', ...lead });
    }

    const { depth, hops } = from;
    if (redirect) consider({ ...from, url: redirect, hops: hops + 1 });
    if (!page) return;
    const isSpent = watchCalendars(from.url, page);
    for (const { url, isRequisite } of page.links) {
      if (isRequisite) consider({ url, role: 'requisite', depth, hops: hops + 1 });
      else consider({ url, role: 'page', depth: depth + 1, hops: 0 }, isSpent);
    }
  };
}
