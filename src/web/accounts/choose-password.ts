import { recordDeed } from '../../accounts/audit.js';
import { ownName } from '../../accounts/changes.js';
import { isStaff } from '../../accounts/limits.js';
import { passwordPath } from '../../accounts/mail.js';
import { findLinkUser, redeemLink } from '../../accounts/password-links.js';
import type { User } from '../../accounts/users.js';
import { requirePart } from '../portal/current.js';
import { render } from '../render.js';
import type { Route } from '../route.js';
import { pathParameter, redirect, type Visit } from '../visit.js';
import { newPasswordIn, renderForm } from './forms.js';
import { startSession } from './login.js';
import { pageAfterLogin } from './next-page.js';

const PATH = passwordPath(':token');

/** Where an invitation, a confirmation and a reset all lead. */
export const choosePasswordRoutes: Route[] = [
  { method: 'get', path: PATH, access: 'public', handle: onLink(showForm) },
  { method: 'post', path: PATH, access: 'public', handle: onLink(choose) },
];

function onLink(action: (visit: Visit, owner: User) => Promise<void>): Route['handle'] {
  return async (visit) => {
    const owner = await findLinkUser(visit.site, pathParameter(visit, 'token'));
    if (!owner) {
      return render(visit, 'accounts/link-spent', { title: visit.t('accounts.spent.title') }, 404);
    }
    if (owner.state === 'unconfirmed') await requirePart(visit, 'registration');
    return action(visit, owner);
  };
}

function showForm(visit: Visit, owner: User, refusal?: unknown): Promise<void> {
  const isNew = owner.state !== 'active';
  const data = {
    title: visit.t(isNew ? 'accounts.choose.first' : 'accounts.choose.again'),
    path: passwordPath(pathParameter(visit, 'token')),
    owner,
    isNew,
    needsName: !isStaff(owner),
    name: visit.form.get('name') ?? owner.name,
  };
  return renderForm(visit, 'accounts/choose-password', data, refusal);
}

async function choose(visit: Visit, owner: User): Promise<void> {
  const { site, form } = visit;
  const isNew = owner.state !== 'active';
  try {
    const user = await redeemLink(site, pathParameter(visit, 'token'), {
      name: isNew ? ownName(owner, form.get('name') ?? owner.name) : owner.name,
      locale: isNew ? visit.locale : owner.locale,
      password: newPasswordIn(visit),
    });
    if (isStaff(user)) {
      const action = isNew ? 'audit.accounts.joined' : 'audit.accounts.passwordReset';
      await recordDeed(site, { actor: user, action });
    }
    await startSession(visit, user);
    const flash = isNew ? 'accounts.done.welcome' : 'accounts.done.passwordChanged';
    redirect(visit, pageAfterLogin(visit, user), { flash });
  } catch (error) {
    // The link may have been used meanwhile.
    await onLink((_, still) => showForm(visit, still, error))(visit);
  }
}
