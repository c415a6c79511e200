import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';

/** For the many "Save" links of a public page, which are worded once and cost no query. */
export interface SaveLinks {
  word: string;
  hint: string;
  /** The page itself, to which each leads back. */
  back: string;
  href(id: string, fragment: string): string;
}

export function saveLinksOf({ t, site }: Visit, back: string): SaveLinks {
  const query = `?back=${encodeURIComponent(back)}`;
  return {
    word: t('space.save'),
    hint: t('space.saveTo'),
    back,
    href: (id, fragment) =>
      pathTo(site, `/space/save/${id}${query}${encodeURIComponent(fragment)}`),
  };
}
