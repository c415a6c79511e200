import {
  admitAccount,
  changeAccount,
  deleteAccount,
  disableAccount,
} from '../../../accounts/changes.js';
import { LINKED_STATES } from '../../../accounts/password-links.js';
import type { User } from '../../../accounts/users.js';
import { Refusal } from '../../../platform/refusal.js';
import { render } from '../../render.js';
import type { Route } from '../../route.js';
import { redirect, type Visit } from '../../visit.js';
import { audit } from '../audit.js';
import { startSession } from '../login.js';
import { homeOf } from '../next-page.js';
import { PERSONAL_DATA } from '../personal-data.js';
import { auditChanges } from './audit-changes.js';
import { particularsIn, showForm } from './form.js';
import { giveLink } from './links.js';
import { accountRoute, ACCOUNTS_PATH, pathOf } from './requested.js';

export const accountRoutes: Route[] = [
  accountRoute('get', '', showForm),
  accountRoute('get', '/delete', confirmDeletion),
  change('', save),
  change('/link', sendLink),
  change('/approve', approve),
  change('/disable', disable),
  change('/enable', enable),
  change('/delete', remove),
];

/** Whatever is refused leads back to the account's page, with the reason. */
function change(path: string, action: (visit: Visit, account: User) => Promise<void>): Route {
  return accountRoute('post', path, (visit, account) =>
    action(visit, account).catch((error: unknown) => showForm(visit, account, error)),
  );
}

function isOwn({ user }: Visit, account: User): boolean {
  return user?.id === account.id;
}

async function save(visit: Visit, before: User): Promise<void> {
  const after = await changeAccount(visit.site.db, before.id, await particularsIn(visit));
  await auditChanges(visit, before, after);
  if (isOwn(visit, after)) await startSession(visit, after);
  const hasSteppedDown = isOwn(visit, after) && after.role !== 'administrator';
  redirect(visit, hasSteppedDown ? homeOf(after) : pathOf(after), { flash: 'accounts.done.saved' });
}

async function sendLink(visit: Visit, account: User): Promise<void> {
  if (!LINKED_STATES.includes(account.state)) throw new Refusal('accounts.noLinkNow');
  await audit(visit, 'audit.accounts.linkMade', { account });
  await giveLink(visit, account, visit.form.has('mail'));
}

async function approve(visit: Visit, account: User): Promise<void> {
  if (!(await admitAccount(visit.site.db, account.id, 'unapproved'))) {
    throw new Refusal('accounts.changedMeanwhile');
  }
  await audit(visit, 'audit.accounts.approved', { account });
  redirect(visit, ACCOUNTS_PATH, { flash: 'accounts.done.approved' });
}

async function enable(visit: Visit, account: User): Promise<void> {
  if (!(await admitAccount(visit.site.db, account.id, 'disabled'))) {
    throw new Refusal('accounts.changedMeanwhile');
  }
  await audit(visit, 'audit.accounts.enabled', { account });
  redirect(visit, pathOf(account), { flash: 'accounts.done.enabled' });
}

async function disable(visit: Visit, account: User): Promise<void> {
  await disableAccount(visit.site.db, account.id);
  await audit(visit, 'audit.accounts.disabled', { account });
  const next = isOwn(visit, account) ? '/' : pathOf(account);
  redirect(visit, next, { flash: 'accounts.done.disabled' });
}

function confirmDeletion(visit: Visit, account: User): Promise<void> {
  const title = visit.t('accounts.remove.title', { email: account.email });
  return render(visit, 'accounts/admin/delete', { title, account });
}

async function remove(visit: Visit, account: User): Promise<void> {
  await deleteAccount(visit.site.db, account.id, PERSONAL_DATA);
  await audit(visit, 'audit.accounts.deleted', { account });
  redirect(visit, isOwn(visit, account) ? '/' : ACCOUNTS_PATH, { flash: 'accounts.done.deleted' });
}
