import { limitRequests } from '../../accounts/attempts.js';
import { checkedEmail, requiredName } from '../../accounts/fields.js';
import { registerByMail, registerForApproval } from '../../accounts/requests.js';
import { canSendMail } from '../../platform/mail.js';
import type { Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';
import { newPasswordIn, renderForm } from './forms.js';
import { mailAfterAnswering } from './mail.js';
import { rememberWantedPage, wantedPage } from './next-page.js';

const route = { path: '/register', access: 'public', part: 'registration' } as const;

export const registerRoutes: Route[] = [
  { ...route, method: 'get', handle: (visit) => showForm(visit) },
  { ...route, method: 'post', handle: register },
];

function showForm(visit: Visit, refusal?: unknown): Promise<void> {
  const { site, form, t } = visit;
  const data = {
    title: t('accounts.register'),
    next: wantedPage(visit),
    hasMail: canSendMail(site.env),
    name: form.get('name') ?? '',
    email: form.get('email') ?? '',
  };
  return renderForm(visit, 'accounts/register', data, refusal);
}

async function register(visit: Visit): Promise<void> {
  const { site, form, locale, request } = visit;
  try {
    const name = requiredName(form.get('name') ?? '');
    const email = checkedEmail(form.get('email') ?? '');
    const password = canSendMail(site.env) ? undefined : newPasswordIn(visit);
    await limitRequests(site, 'registration', { email, address: request.ip ?? '' });
    rememberWantedPage(visit);

    if (password === undefined) {
      await mailAfterAnswering(visit, 'accounts.done.confirmByMail', (sender) =>
        registerByMail(site, sender, { email, name, locale }),
      );
    } else {
      await registerForApproval(site.db, { email, name, locale }, password);
      redirect(visit, '/login', { flash: 'accounts.done.awaitApproval' });
    }
  } catch (error) {
    await showForm(visit, error);
  }
}
