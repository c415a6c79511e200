import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Exchange, retryAfterMs } from '../../platform/http-exchange.js';
import { type HttpClient, PassingFault } from '../../platform/http.js';
import { Refusal } from '../../platform/refusal.js';
import { originOf } from '../address.js';
import { textOf } from '../pages/read-page.js';
import { answerOf } from '../warc/keep-exchange.js';
import { redirectOf } from '../warc/message.js';

/** Its types declare a default export, and it has only `module.exports`. */
const load: (name: 'robots-parser') => typeof import('robots-parser').default = createRequire(
  import.meta.url,
);

export class Disallowed extends Refusal {
  constructor() {
    super('captures.skips.robots');
  }
}

export interface Manners {
  delayMs: number;
  signal: AbortSignal;
  /** How often to repeat a request for this address after a fault that may pass. */
  retriesFor(url: string): number;
  /** Is shown each reply to a request for robots.txt. */
  onRobots(exchange: Exchange): Promise<void>;
  /** Stands in for the clock. */
  wait?: (ms: number) => Promise<void>;
}

interface Rules {
  allows(url: string): boolean;
  delayMs: number;
}

const AGENT = 'Legajo';
const NO_RULES: Rules = { allows: () => true, delayMs: 0 };
export const BUSY_STATUSES = new Set([429, 502, 503, 504]);
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 60_000;
const REMEMBERED_HOSTS = 1000;
/** RFC 9309, 2.3.1.2 and 2.5. */
const ROBOTS_REDIRECTS = 5;
const ROBOTS_LENGTH = 500 * 1024;

/** Gives a function that gets a whole document politely, or throws a `Refusal` that says why not. */
export function politeFetcher(
  http: HttpClient,
  manners: Manners,
): (url: string) => Promise<Exchange> {
  const { signal, wait = (ms: number) => sleep(ms, undefined, { signal }) } = manners;
  const rulesByOrigin = new Map<string, Promise<Rules>>();
  let freeAt = 0;

  async function paced(url: string, delayMs: number): Promise<Exchange> {
    const now = performance.now();
    const start = Math.max(now, freeAt);
    freeAt = start + delayMs;
    if (start > now) await wait(start - now);
    return http.exchange(url).finally(() => {
      freeAt = Math.max(freeAt, performance.now() + delayMs);
    });
  }

  async function insist(url: string, delayMs: number): Promise<Exchange> {
    for (let attempt = 0; ; attempt++) {
      const isLast = attempt >= manners.retriesFor(url);
      let askedMs = 0;
      try {
        const exchange = await paced(url, delayMs);
        if (!exchange.fault && (isLast || !BUSY_STATUSES.has(exchange.status))) return exchange;
        await exchange.body.close();
        if (exchange.fault) throw exchange.fault;
        const { headers } = answerOf(exchange);
        askedMs = retryAfterMs({ header: (name) => headers.get(name) });
      } catch (error) {
        if (isLast || !(error instanceof PassingFault)) throw error;
      }
      const waitMs = Math.min(Math.max(askedMs, FIRST_WAIT_MS * 4 ** attempt), LONGEST_WAIT_MS);
      freeAt = Math.max(freeAt, performance.now() + waitMs);
    }
  }

  /** No file means no rules, and a file that the server fails to give closes the site (2.3.1). */
  async function readRules(home: string, url = home, redirects = 0): Promise<Rules> {
    const exchange = await insist(url, manners.delayMs);
    const answer = answerOf(exchange);
    const { status } = answer;
    const text = await manners
      .onRobots(exchange)
      .then(() => textOf(answer))
      .finally(() => exchange.body.close());
    if (status >= 500) throw new Refusal('captures.problems.robotsDown', { url, status });
    const next = redirectOf(url, answer);
    if (next && redirects < ROBOTS_REDIRECTS) return readRules(home, next, redirects + 1);
    if (status >= 300) return NO_RULES;

    const robots = load('robots-parser')(home, text.slice(0, ROBOTS_LENGTH));
    return {
      allows: (address) => robots.isAllowed(address, AGENT) !== false,
      delayMs: Math.min((robots.getCrawlDelay(AGENT) ?? 0) * 1000, LONGEST_WAIT_MS),
    };
  }

  return async (url) => {
    const origin = originOf(url);
    if (rulesByOrigin.size === REMEMBERED_HOSTS) rulesByOrigin.clear();
    const reading = rulesByOrigin.get(origin) ?? readRules(`${origin}/robots.txt`);
    rulesByOrigin.set(origin, reading);
    const rules = await reading;
    if (!rules.allows(url)) throw new Disallowed();
    return insist(url, Math.max(manners.delayMs, rules.delayMs));
  };
}
