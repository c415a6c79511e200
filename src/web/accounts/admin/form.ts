import { findArchiveIds } from '../../../accounts/archives.js';
import type { Particulars } from '../../../accounts/changes.js';
import { LINKED_STATES } from '../../../accounts/password-links.js';
import { ROLES, type User } from '../../../accounts/users.js';
import { listAllArchives } from '../../../catalog/archives/directory.js';
import { canSendMail } from '../../../platform/mail.js';
import { Refusal } from '../../../platform/refusal.js';
import type { Visit } from '../../visit.js';
import { localeIn, renderForm } from '../forms.js';

/** The form for an invitation or, given an account, that account's page. */
export async function showForm(visit: Visit, account?: User, refusal?: unknown): Promise<void> {
  const { site, form, t } = visit;
  const values = account && !form.has('email') ? account : typedIn(visit);
  const archives = (await listAllArchives(site.db)).map(({ id, name }) => ({
    id,
    name,
    isChosen: values.archiveIds?.includes(id) ?? false,
  }));
  const data = {
    title: account?.email ?? t('accounts.invite.title'),
    account,
    values,
    roles: ROLES,
    archives: archives.sort((one, other) => Number(other.isChosen) - Number(one.isChosen)),
    hasMail: canSendMail(site.env),
    takesLink: account && LINKED_STATES.includes(account.state),
  };
  await renderForm(
    visit,
    account ? 'accounts/admin/account' : 'accounts/admin/invite',
    data,
    refusal,
  );
}

function typedIn(visit: Visit): Omit<Particulars, 'role'> & Partial<Particulars> {
  const { form } = visit;
  return {
    email: form.get('email') ?? '',
    name: form.get('name') ?? '',
    locale: localeIn(visit),
    role: ROLES.find((role) => role === form.get('role')),
    archiveIds: form.getAll('archive'),
  };
}

export async function particularsIn(visit: Visit): Promise<Particulars> {
  const { role, archiveIds, ...rest } = typedIn(visit);
  if (!role) throw new Refusal('accounts.noRole');
  return { ...rest, role, archiveIds: await findArchiveIds(visit.site.db, archiveIds ?? []) };
}
