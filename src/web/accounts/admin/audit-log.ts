import { type Place, readAuditLog } from '../../../accounts/audit-lines.js';
import { findUser } from '../../../accounts/users.js';
import { DAYS, parseDatestamp } from '../../../oai/datestamp.js';
import { MENU_GROUPS } from '../../admin-menu.js';
import { found } from '../../http-error.js';
import { render } from '../../render.js';
import { ADMINISTRATORS, type Route } from '../../route.js';
import { pathTo } from '../../site.js';
import type { Visit } from '../../visit.js';

const PATH = '/admin/audit';
const PAGE_SIZE = 50;
const AREAS = Object.keys(MENU_GROUPS).filter((group) => group !== 'overview');

export const auditLogRoutes: Route[] = [
  { method: 'get', path: PATH, access: ADMINISTRATORS, menu: 'audit.title', handle: showLog },
];

async function showLog(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const text = (name: string): string | undefined =>
    query.get(name)?.trim().slice(0, site.env.limits.queryLength) || undefined;
  const digits = (name: string, most: number): string | undefined =>
    new RegExp(`^\\d{1,${most}}$`).exec(text(name) ?? '')?.[0];

  const asked = {
    actor: text('actor'),
    subject: text('subject'),
    area: AREAS.find((area) => area === text('area')),
    from: text('from'),
    until: text('until'),
    account: digits('account', 9),
  };
  const account = asked.account ? found(await findUser(site.db, Number(asked.account))) : undefined;
  const filter = { ...asked, userId: account?.id, features: MENU_GROUPS[asked.area ?? ''] };
  const place = { before: digits('before', 18), after: digits('after', 18) };
  const badDay = [asked.from, asked.until].find(
    (day) => day && parseDatestamp(day)?.granularity !== DAYS,
  );
  const page = badDay ? { lines: [] } : await readAuditLog(site.db, filter, place, PAGE_SIZE);

  const linkTo = (to?: Place): string | undefined => to && pathTo(site, PATH, { ...asked, ...to });
  const data = {
    title: t('audit.title'),
    problem: badDay && t('audit.badDay', { day: badDay }),
    asked,
    isFiltered: Object.values(asked).some(Boolean),
    account,
    areas: AREAS,
    lines: page.lines,
    newer: linkTo(page.newer),
    older: linkTo(page.older),
  };
  await render(visit, 'accounts/admin/audit-log', data);
}
