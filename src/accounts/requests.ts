import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { mailLink, mailReminder, type Sender } from './mail.js';
import { issueLink, type Purpose } from './password-links.js';
import { hashPassword } from './passwords.js';
import { findUserByEmail, insertUser, type User } from './users.js';

/* What strangers may ask for. None of it tells the caller whether the address has an account. */

export type Applicant = Pick<User, 'email' | 'name' | 'locale'>;

/** Without mail. It does the same slow work for a known address, and then keeps nothing. */
export async function registerForApproval(
  db: Db,
  applicant: Applicant,
  password: string,
): Promise<void> {
  const passwordHash = await hashPassword(password);
  await insertUser(db, { ...applicant, role: 'researcher' }, 'unapproved', passwordHash);
}

/**
 * The password is chosen at the link, so that whoever registers another's address knows nothing
 * that would open the account later.
 */
export async function registerByMail(
  services: Services,
  sender: Sender,
  applicant: Applicant,
): Promise<void> {
  const { db } = services;
  const user =
    (await insertUser(db, { ...applicant, role: 'researcher' }, 'unconfirmed')) ??
    (await findUserByEmail(db, applicant.email));
  if (user?.state === 'unconfirmed') await sendLink(services, sender, user, 'confirmation');
  if (user?.state === 'invited') await sendLink(services, sender, user, 'invitation');
  if (user?.state === 'active') await mailReminder(services, sender, user);
}

export async function resetByMail(
  services: Services,
  sender: Sender,
  email: string,
): Promise<void> {
  const user = await findUserByEmail(services.db, email);
  if (user?.state === 'active' || user?.state === 'invited') {
    await sendLink(services, sender, user, 'reset');
  }
}

async function sendLink(
  services: Services,
  sender: Sender,
  user: User,
  purpose: Purpose,
): Promise<void> {
  const token = await issueLink(services, user, purpose);
  await mailLink(services, sender, user, { purpose, token });
}
