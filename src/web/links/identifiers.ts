import { countKept, keepIdentifiers, previewKeeping } from '../../catalog/kept-identifiers.js';
import { oldIdentifiers } from '../../links/identifiers.js';
import { servedPrefix } from '../../provider/repository.js';
import { audit } from '../accounts/audit.js';
import { reasonFor } from '../refused.js';
import { redirect, type Visit } from '../visit.js';
import { PATHS, renderTab } from './page.js';

function prefixOf({ form, query }: Visit): string {
  return (form.get('prefix') ?? query.get('prefix') ?? '').trim();
}

export async function showIdentifiers(visit: Visit, problem?: string): Promise<void> {
  const { db } = visit.site;
  const prefix = prefixOf(visit);
  const data = { prefix, problem, total: await countKept(db) };
  try {
    const waiting = await previewKeeping(db, oldIdentifiers(prefix), { servedPrefix });
    await renderTab(visit, 'identifiers', { ...data, waiting });
  } catch (error) {
    await renderTab(visit, 'identifiers', { ...data, problem: reasonFor(visit, error) });
  }
}

export async function keepOldIdentifiers(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  const how = { servedPrefix, mayRetire: form.has('retire') };
  let count: number;
  try {
    count = (await keepIdentifiers(site.db, oldIdentifiers(prefixOf(visit)), how)).kept;
  } catch (error) {
    return showIdentifiers(visit, reasonFor(visit, error));
  }
  const subject = { name: t('links.identifiers.title'), path: PATHS.identifiers };
  await audit(visit, 'links.audit.kept', subject, { count });
  redirect(visit, PATHS.identifiers, { flash: 'links.done.kept' });
}
