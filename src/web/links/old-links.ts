import { findingTogether } from '../../links/aliases/find.js';
import type { Resolver } from '../../links/resolve.js';
import { watchRules } from '../../links/rules/store.js';
import { createTally, type Tally } from '../../links/tally.js';
import type { Services } from '../../platform/services.js';
import type { Route } from '../route.js';
import { homeOf, type SiteHome } from './home.js';

/** What one process holds in order to answer old links. */
export interface OldLinks {
  home: SiteHome;
  tally: Tally;
  /** With the rules of at most a second ago. */
  resolver(): Promise<Resolver>;
  /** With the rules of this moment. */
  freshResolver(): Promise<Resolver>;
}

export function createOldLinks(services: Services, routes: readonly Route[]): OldLinks {
  const { db, env } = services;
  const home = homeOf(env, routes);
  const watch = watchRules(services);
  const findAliases = findingTogether(db);

  async function resolver(): Promise<Resolver> {
    return { db, home, findAliases, rules: await watch.current() };
  }

  return {
    home,
    tally: createTally(services),
    resolver,
    freshResolver() {
      watch.forget();
      return resolver();
    },
  };
}
