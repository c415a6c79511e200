import { recordDeed } from '../../accounts/audit.js';
import { isSetupToken, redeemSetupToken } from '../../accounts/setup.js';
import { tidyLine } from '../../description/text.js';
import { changeRepository } from '../../provider/repository.js';
import { HttpError } from '../http-error.js';
import { forgetPortal } from '../portal/current.js';
import type { Route } from '../route.js';
import { pathParameter, redirect, type Visit } from '../visit.js';
import { renderForm } from './forms.js';
import { startSession } from './login.js';

export const setupRoutes: Route[] = [
  { method: 'get', path: '/setup/:token', access: 'public', handle: (visit) => showForm(visit) },
  { method: 'post', path: '/setup/:token', access: 'public', handle: createAdministrator },
];

async function showForm(visit: Visit, refusal?: unknown): Promise<void> {
  const { site, form, t } = visit;
  const token = pathParameter(visit, 'token');
  if (!(await isSetupToken(site.db, token))) throw new HttpError(404, 'accounts.setupUsed');
  const data = {
    title: t('accounts.setupTitle'),
    token,
    name: form.get('name') ?? '',
    email: form.get('email') ?? '',
  };
  await renderForm(visit, 'accounts/setup', data, refusal);
}

async function createAdministrator(visit: Visit): Promise<void> {
  const { site, form, locale } = visit;
  try {
    const login = { email: form.get('email') ?? '', password: form.get('password') ?? '', locale };
    const user = await redeemSetupToken(site.db, pathParameter(visit, 'token'), login);
    const name = tidyLine(form.get('name') ?? '');
    await changeRepository(site.db, { ...(name && { name }), adminEmails: [user.email] });
    forgetPortal(site);
    await recordDeed(site, { actor: user, action: 'audit.accounts.setUp' });
    await startSession(visit, user);
    redirect(visit, '/admin', { flash: 'accounts.done.setUp' });
  } catch (error) {
    await showForm(visit, error);
  }
}
