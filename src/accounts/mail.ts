import { sendMail } from '../platform/mail.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { readSetting, writeSetting } from '../platform/settings.js';
import type { Db } from '../platform/sql.js';
import { type Message, translator } from '../platform/wording.js';
import { expiryOf, type Purpose } from './password-links.js';
import type { User } from './users.js';

/** The site as a mail names it. */
export interface Sender {
  name: string;
  url: string;
}

const LAST_FAULT = 'accountMailFault';

export function passwordPath(token: string): string {
  return `/password/${token}`;
}

export function mailLink(
  services: Services,
  sender: Sender,
  user: User,
  { purpose, token }: { purpose: Purpose; token: string },
): Promise<void> {
  const { key, values } = expiryOf(purpose);
  return mail(services, user, purpose, {
    site: sender.name,
    link: sender.url + passwordPath(token),
    expiry: translator(user.locale)(key, values),
  });
}

/** For someone who registers again: only the mailbox learns that it has an account. */
export function mailReminder(services: Services, sender: Sender, user: User): Promise<void> {
  return mail(services, user, 'reminder', { site: sender.name, link: `${sender.url}/password` });
}

/** Why the last of these mails did not go, if it did not. A stranger cannot be told. */
export async function lastMailFault(db: Db): Promise<Message | undefined> {
  return (await readSetting<Message | null>(db, LAST_FAULT)) ?? undefined;
}

/** Nothing that a stranger typed goes in a mail, or the site could be made to send their words. */
async function mail(
  { db, env }: Services,
  { email, locale }: User,
  kind: string,
  values: Record<string, string>,
): Promise<void> {
  const t = translator(locale);
  try {
    await sendMail(env, {
      to: [email],
      subject: t(`accounts.mail.${kind}.subject`, values),
      text: t(`accounts.mail.${kind}.text`, values),
    });
    await writeSetting(db, LAST_FAULT, null);
  } catch (error) {
    if (error instanceof Refusal) {
      // Servers quote the address, and this may outlast the account.
      const cause = String(error.values.cause ?? '').replaceAll(email, '…');
      await writeSetting(db, LAST_FAULT, { key: error.key, values: { cause } });
    }
    throw error;
  }
}
