import { clearCounts, countsByRule, listUnresolved } from '../../links/tally.js';
import { audit } from '../accounts/audit.js';
import { pageOfAll } from '../paging.js';
import { redirect, type Visit } from '../visit.js';
import { PATHS, renderTab } from './page.js';
import { tryLink } from './trial.js';

const PAGE_SIZE = 50;

export async function showTrial(visit: Visit): Promise<void> {
  const [address, body] = [visit.query.get('url')?.trim() ?? '', visit.query.get('form') ?? ''];
  const trial = address ? await tryLink(visit.site, address, body) : undefined;
  await renderTab(visit, 'test', { address, body, trial });
}

export async function showReport(visit: Visit): Promise<void> {
  const { db, oldLinks } = visit.site;
  await oldLinks.tally.flush();
  const counts = await countsByRule(db);
  const inForce = (await oldLinks.freshResolver()).rules.matchers.map(({ rule }) => rule.name);
  const rules = [...new Set([...counts.keys(), ...inForce])]
    .map((name) => ({ name, hits: 0, ...counts.get(name) }))
    .sort((one, other) => other.hits - one.hits);

  const { items, pager } = pageOfAll(visit, PATHS.report, await listUnresolved(db), PAGE_SIZE);
  await renderTab(visit, 'report', { rules, unresolved: items, pager });
}

export async function clearReport(visit: Visit): Promise<void> {
  await visit.site.oldLinks.tally.flush();
  await clearCounts(visit.site.db);
  const subject = { name: visit.t('links.report.title'), path: PATHS.report };
  await audit(visit, 'links.audit.cleared', subject);
  redirect(visit, PATHS.report, { flash: 'links.done.cleared' });
}
