import { limitRequests } from '../../accounts/attempts.js';
import { checkedEmail } from '../../accounts/fields.js';
import { resetByMail } from '../../accounts/requests.js';
import { canSendMail } from '../../platform/mail.js';
import type { Route } from '../route.js';
import type { Visit } from '../visit.js';
import { renderForm } from './forms.js';
import { mailAfterAnswering } from './mail.js';

export const resetRoutes: Route[] = [
  { method: 'get', path: '/password', access: 'public', handle: (visit) => showForm(visit) },
  { method: 'post', path: '/password', access: 'public', handle: askForLink },
];

function showForm(visit: Visit, refusal?: unknown): Promise<void> {
  const data = {
    title: visit.t('accounts.reset.title'),
    hasMail: canSendMail(visit.site.env),
    email: visit.form.get('email') ?? '',
  };
  return renderForm(visit, 'accounts/reset', data, refusal);
}

async function askForLink(visit: Visit): Promise<void> {
  const { site, form, request } = visit;
  if (!canSendMail(site.env)) return showForm(visit);
  try {
    const email = checkedEmail(form.get('email') ?? '');
    await limitRequests(site, 'reset', { email, address: request.ip ?? '' });
    await mailAfterAnswering(visit, 'accounts.done.resetByMail', (sender) =>
      resetByMail(site, sender, email),
    );
  } catch (error) {
    await showForm(visit, error);
  }
}
