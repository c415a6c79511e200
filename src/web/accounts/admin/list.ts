import { archiveNamer } from '../../../accounts/archives.js';
import { countAccounts, listAccounts } from '../../../accounts/directory.js';
import { ROLES, STATES } from '../../../accounts/users.js';
import { canSendMail } from '../../../platform/mail.js';
import { pagerFor, sliceOf } from '../../paging.js';
import { render } from '../../render.js';
import { ADMINISTRATORS, type Route } from '../../route.js';
import { type Visit, wordsSought } from '../../visit.js';
import { ACCOUNTS_PATH } from './requested.js';

const PAGE_SIZE = 50;

export const listRoutes: Route[] = [
  {
    method: 'get',
    path: ACCOUNTS_PATH,
    access: ADMINISTRATORS,
    menu: 'accounts.list.title',
    handle: showList,
  },
];

async function showList(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const words = wordsSought(visit);
  const role = ROLES.find((name) => name === query.get('role'));
  const state = STATES.find((name) => name === query.get('state'));
  const filter = { words, role, state };
  const slice = sliceOf(visit, PAGE_SIZE);
  const accounts = await listAccounts(site.db, filter, slice);
  const total = await countAccounts(site.db, filter);
  await render(visit, 'accounts/admin/list', {
    title: t('accounts.list.title'),
    filter,
    roles: ROLES,
    states: STATES,
    accounts,
    total,
    archivesOf: await archiveNamer(site.db, accounts),
    hasMail: canSendMail(site.env),
    pager: pagerFor(visit, slice, total, ACCOUNTS_PATH, { q: words, role, state }),
  });
}
