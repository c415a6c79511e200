import type { ExportContext } from '../../catalog/export/print.js';
import type { Services } from '../../platform/services.js';
import { type Locale, translator } from '../../platform/wording.js';
import { linksFor } from '../../provider/identifiers.js';
import { loadRepository } from '../../provider/repository.js';
import { absoluteUrl } from '../catalog/head.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';

/** The addresses and the words of an export, which are those of the site's pages. */
export async function exportContext(
  { db, env, now }: Pick<Services, 'db' | 'env' | 'now'>,
  locale: Locale,
  siteUrl: string,
): Promise<ExportContext> {
  const repository = await loadRepository(db, env);
  const t = translator(locale);
  return {
    links: linksFor(repository, siteUrl),
    wording: { ...wordingHelpers({ t, locale }), t, locale },
    catalogueName: repository.name,
    date: now(),
  };
}

export function contextOf(visit: Visit): Promise<ExportContext> {
  return exportContext(visit.site, visit.locale, absoluteUrl(visit, ''));
}
