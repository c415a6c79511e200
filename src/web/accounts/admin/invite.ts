import { inviteUser } from '../../../accounts/users.js';
import { canSendMail } from '../../../platform/mail.js';
import { ADMINISTRATORS, type Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { auditChanges } from './audit-changes.js';
import { particularsIn, showForm } from './form.js';
import { giveLink } from './links.js';
import { ACCOUNTS_PATH } from './requested.js';

const route = { path: `${ACCOUNTS_PATH}/new`, access: ADMINISTRATORS };

export const inviteRoutes: Route[] = [
  { ...route, method: 'get', handle: (visit) => showForm(visit) },
  { ...route, method: 'post', handle: invite },
];

async function invite(visit: Visit): Promise<void> {
  const { db, env } = visit.site;
  try {
    const account = await inviteUser(db, await particularsIn(visit));
    await auditChanges(visit, undefined, account);
    await giveLink(visit, account, canSendMail(env));
  } catch (error) {
    await showForm(visit, undefined, error);
  }
}
