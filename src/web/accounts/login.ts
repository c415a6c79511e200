import { TooManyAttempts } from '../../accounts/attempts.js';
import { authenticate, closeSession, openSession, SESSION_MS } from '../../accounts/sessions.js';
import { hasAdministrator } from '../../accounts/setup.js';
import type { User } from '../../accounts/users.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { pageAfterLogin, wantedPage } from './next-page.js';

export const loginRoutes: Route[] = [
  { method: 'get', path: '/login', access: 'public', handle: (visit) => showForm(visit) },
  { method: 'post', path: '/login', access: 'public', handle: logIn },
  { method: 'post', path: '/logout', access: 'user', handle: logOut },
];

async function showForm(visit: Visit, problem?: string, status?: number): Promise<void> {
  const { t, form, site } = visit;
  const data = {
    title: t('accounts.logIn'),
    problem,
    email: form.get('email') ?? '',
    next: wantedPage(visit),
    needsSetup: !(await hasAdministrator(site.db)),
  };
  await render(visit, 'accounts/login', data, status);
}

async function logIn(visit: Visit): Promise<void> {
  const { site, form, request } = visit;
  try {
    const user = await authenticate(site, {
      email: form.get('email') ?? '',
      password: form.get('password') ?? '',
      address: request.ip ?? '',
    });
    await startSession(visit, user);
    redirect(visit, pageAfterLogin(visit, user), {
      flash: 'accounts.done.loggedIn',
    });
  } catch (error) {
    await showForm(visit, reasonFor(visit, error), error instanceof TooManyAttempts ? 429 : 401);
  }
}

export async function startSession({ site, cookies }: Visit, user: User): Promise<void> {
  cookies.set('session', await openSession(site, user), SESSION_MS);
}

async function logOut(visit: Visit): Promise<void> {
  await closeSession(visit.site, visit.cookies.get('session') ?? '');
  visit.cookies.clear('session');
  redirect(visit, '/', { flash: 'accounts.done.loggedOut' });
}
