import { wordNotice } from '../../catalog/import/notices.js';
import { tidyLine } from '../../description/text.js';
import { FileRefusal } from '../../formats/notice.js';
import { listSources, rowsOfSource } from '../../links/aliases/from-source.js';
import { type AliasReport, importAliases } from '../../links/aliases/import.js';
import { listAliases, removeAlias } from '../../links/aliases/list.js';
import { type AliasRow, readAliasRows } from '../../links/aliases/rows.js';
import { forgetUnresolved } from '../../links/tally.js';
import { audit } from '../accounts/audit.js';
import { pageAhead } from '../paging.js';
import { redirect, type Visit } from '../visit.js';
import { PATHS, renderTab } from './page.js';

const PAGE_SIZE = 50;

interface Outcome {
  problem?: string;
  report?: AliasReport;
}

export async function showAliases(visit: Visit, { problem, report }: Outcome = {}): Promise<void> {
  const { site, query, form, t } = visit;
  const given = (name: string): string => form.get(name) ?? query.get(name) ?? '';
  const q = given('q').trim();
  const { items, pager } = await pageAhead(
    visit,
    PATHS.aliases,
    (slice) => listAliases(site.db, q, slice),
    PAGE_SIZE,
    { q },
  );
  await renderTab(visit, 'aliases', {
    problem,
    report,
    notices: report?.notices.map((notice) => wordNotice(t, notice)),
    typed: { old: given('old'), new: given('new'), link: given('link') },
    q,
    aliases: items,
    pager,
    sources: await listSources(site.db),
  });
}

async function load(
  visit: Visit,
  rows: AsyncIterable<AliasRow> | AliasRow[],
): Promise<AliasReport> {
  const { site, form } = visit;
  const { home, rules } = await site.oldLinks.freshResolver();
  return importAliases(site.db, rows, { home, rules, replace: form.has('replace') });
}

export async function addAlias(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  const alias = { old: tidyLine(form.get('old') ?? ''), new: tidyLine(form.get('new') ?? '') };
  const [fault] = (await load(visit, [alias])).notices;
  if (fault) return showAliases(visit, { problem: wordNotice(t, fault) });

  await audit(visit, 'links.audit.added', { name: `${alias.old} → ${alias.new}` });
  const link = form.get('link');
  if (link) await forgetUnresolved(site.db, link);
  const [path, query] = link ? [PATHS.report, {}] : [PATHS.aliases, { q: alias.old }];
  redirect(visit, path, { flash: 'links.done.added', query });
}

async function loadMany(visit: Visit, name: string, rows: AsyncIterable<AliasRow>): Promise<void> {
  let report: AliasReport;
  try {
    report = await load(visit, rows);
  } catch (error) {
    if (!(error instanceof FileRefusal)) throw error;
    const problem = error.notices.map((notice) => wordNotice(visit.t, notice)).join(' ');
    return showAliases(visit, { problem });
  }
  const count = report.created + report.updated;
  if (count > 0) await audit(visit, 'links.audit.loaded', { name, path: PATHS.aliases }, { count });
  await showAliases(visit, { report });
}

export function loadSheet(visit: Visit): Promise<void> {
  const [file] = visit.uploads;
  if (!file) return showAliases(visit, { problem: visit.t('links.aliases.noFile') });
  return loadMany(visit, file.name, readAliasRows(file.path, visit.site.env.limits));
}

export async function loadSource(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  const source = (await listSources(site.db)).find(({ id }) => String(id) === form.get('source'));
  if (!source) return showAliases(visit, { problem: t('links.aliases.noSource') });
  return loadMany(visit, source.name, rowsOfSource(site.db, source.id));
}

export async function deleteAlias(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  const old = await removeAlias(site.db, form.get('key') ?? '');
  if (old === undefined) return showAliases(visit, { problem: t('links.aliases.gone') });
  await audit(visit, 'links.audit.removed', { name: old });
  redirect(visit, PATHS.aliases, {
    flash: 'links.done.removed',
    query: { q: form.get('q') ?? '' },
  });
}
