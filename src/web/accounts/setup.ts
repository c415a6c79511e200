import { isSetupToken, redeemSetupToken } from '../../accounts/setup.js';
import { SHORTEST_PASSWORD } from '../../accounts/users.js';
import { tidyLine } from '../../description/text.js';
import { changeRepository } from '../../provider/repository.js';
import { HttpError } from '../http-error.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { pathParameter, redirect, type Visit } from '../visit.js';
import { startSession } from './login.js';

export const setupRoutes: Route[] = [
  { method: 'get', path: '/setup/:token', access: 'public', handle: (visit) => showForm(visit) },
  { method: 'post', path: '/setup/:token', access: 'public', handle: createAdministrator },
];

async function showForm(visit: Visit, problem?: string): Promise<void> {
  const { site, form, t } = visit;
  const token = pathParameter(visit, 'token');
  if (!(await isSetupToken(site.db, token))) throw new HttpError(404, 'accounts.setupUsed');
  const data = {
    title: t('accounts.setupTitle'),
    problem,
    token,
    name: form.get('name') ?? '',
    email: form.get('email') ?? '',
    shortest: SHORTEST_PASSWORD,
  };
  await render(visit, 'accounts/setup', data, problem ? 422 : 200);
}

async function createAdministrator(visit: Visit): Promise<void> {
  const { site, form } = visit;
  try {
    const login = { email: form.get('email') ?? '', password: form.get('password') ?? '' };
    const user = await redeemSetupToken(site.db, pathParameter(visit, 'token'), login);
    const name = tidyLine(form.get('name') ?? '');
    await changeRepository(site.db, { ...(name && { name }), adminEmails: [user.email] });
    await startSession(visit, user);
    redirect(visit, '/admin', { flash: 'accounts.done.setUp' });
  } catch (error) {
    await showForm(visit, reasonFor(visit, error));
  }
}
