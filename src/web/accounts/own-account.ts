import { archiveNamer } from '../../accounts/archives.js';
import { changeProfile, deleteAccount, setPassword } from '../../accounts/changes.js';
import { isStaff } from '../../accounts/limits.js';
import { exportPersonalData } from '../../accounts/personal-data.js';
import { authenticate } from '../../accounts/sessions.js';
import { sendAhead } from '../exports/send-ahead.js';
import type { Access, Route } from '../route.js';
import { redirect, userOf, type Visit } from '../visit.js';
import { audit } from './audit.js';
import { localeIn, newPasswordIn, renderForm } from './forms.js';
import { startSession } from './login.js';
import { PERSONAL_DATA } from './personal-data.js';

const PATH = '/account';
const DELETE = `${PATH}/delete`;

/** Staff answer to the administrator, who deletes their accounts. */
const RESEARCHERS: Access = ['researcher'];

export const ownAccountRoutes: Route[] = [
  { method: 'get', path: PATH, access: 'user', handle: (visit) => show(visit) },
  { method: 'post', path: PATH, access: 'user', handle: saveProfile },
  { method: 'post', path: `${PATH}/password`, access: 'user', handle: changePassword },
  { method: 'get', path: `${PATH}/data.json`, access: 'user', handle: download },
  { method: 'get', path: DELETE, access: RESEARCHERS, handle: (visit) => confirmDeletion(visit) },
  { method: 'post', path: DELETE, access: RESEARCHERS, handle: deleteOwn },
];

async function show(visit: Visit, refusal?: unknown): Promise<void> {
  const { site, form, t } = visit;
  const user = userOf(visit);
  const data = {
    title: t('accounts.yourAccount'),
    name: form.get('name') ?? user.name,
    language: form.get('locale') ?? user.locale,
    archives: (await archiveNamer(site.db, [user]))(user),
  };
  await renderForm(visit, 'accounts/own', data, refusal);
}

async function saveProfile(visit: Visit): Promise<void> {
  try {
    const profile = { name: visit.form.get('name') ?? '', locale: localeIn(visit) };
    await changeProfile(visit.site.db, userOf(visit), profile);
    redirect(visit, PATH, { flash: 'accounts.done.profileSaved' });
  } catch (error) {
    await show(visit, error);
  }
}

async function changePassword(visit: Visit): Promise<void> {
  const user = userOf(visit);
  try {
    const password = newPasswordIn(visit);
    await checkCurrentPassword(visit);
    await setPassword(visit.site.db, user.id, password);
    if (isStaff(user)) await audit(visit, 'audit.accounts.passwordChanged');
    await startSession(visit, user);
    redirect(visit, PATH, { flash: 'accounts.done.passwordChanged' });
  } catch (error) {
    await show(visit, error);
  }
}

function download(visit: Visit): Promise<void> {
  visit.response.set('Cache-Control', 'no-store');
  return sendAhead(visit, 'legajo-account.json', (send) =>
    exportPersonalData(visit.site.db, userOf(visit).id, PERSONAL_DATA, send),
  );
}

function confirmDeletion(visit: Visit, refusal?: unknown): Promise<void> {
  const data = { title: visit.t('accounts.own.delete') };
  return renderForm(visit, 'accounts/delete-own', data, refusal);
}

async function deleteOwn(visit: Visit): Promise<void> {
  try {
    await checkCurrentPassword(visit);
    await deleteAccount(visit.site.db, userOf(visit).id, PERSONAL_DATA);
    visit.cookies.clear('session');
    redirect(visit, '/', { flash: 'accounts.done.ownDeleted' });
  } catch (error) {
    await confirmDeletion(visit, error);
  }
}

/** A session left open is not enough to take an account or to delete it. */
async function checkCurrentPassword(visit: Visit): Promise<void> {
  const { site, form, request } = visit;
  const { email } = userOf(visit);
  const login = { email, password: form.get('current') ?? '', address: request.ip ?? '' };
  await authenticate(site, login, 'accounts.wrongPassword');
}
