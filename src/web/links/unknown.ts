import type { Link } from '../../links/link.js';
import type { Match } from '../../links/rules/match.js';
import type { RuleSet } from '../../links/rules/store.js';
import { OWN_SEARCH } from '../../links/search/write.js';
import { wordsOf } from '../../links/unresolved.js';
import { allowOrigins } from '../policy.js';
import { render } from '../render.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';

/** The 404 page, whose search box holds what the link seemed to be about. */
export async function showUnknown(
  visit: Visit,
  link: Link,
  match: Match | undefined,
  { searchAt = OWN_SEARCH }: RuleSet,
): Promise<void> {
  const { site, t } = visit;
  const { origin, pathname, searchParams } = new URL(searchAt.url, 'http://localhost');
  const isHere = searchAt.url.startsWith('/');
  if (!isHere) allowOrigins(visit, 'form-action', [origin]);
  const search = {
    action: isHere ? pathTo(site, pathname) : origin + pathname,
    fixed: [...searchParams],
    name: searchAt.parameters.any,
    words: wordsOf(link, match),
  };
  await render(visit, 'links/unknown', { title: t('errors.404.title'), search }, 404);
}
