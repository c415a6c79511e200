import { mailLink, passwordPath } from '../../../accounts/mail.js';
import { expiryOf, replaceLinks } from '../../../accounts/password-links.js';
import type { User } from '../../../accounts/users.js';
import { reasonFor } from '../../refused.js';
import { render } from '../../render.js';
import { siteUrlOf } from '../../site.js';
import { redirect, type Visit } from '../../visit.js';
import { senderOf } from '../mail.js';
import { pathOf } from './requested.js';

/**
 * Makes a link that chooses the account's password. Unless it is to be mailed and the mail goes,
 * the administrator sees it, this once, to pass on.
 */
export async function giveLink(visit: Visit, account: User, byMail: boolean): Promise<void> {
  const { site, request, t } = visit;
  const purpose = account.state === 'invited' ? 'invitation' : 'handover';
  const token = await replaceLinks(site, account, purpose);
  let problem;
  if (byMail) {
    try {
      await mailLink(site, await senderOf(visit), account, { purpose, token });
      redirect(visit, pathOf(account), { flash: 'accounts.done.linkMailed' });
      return;
    } catch (error) {
      problem = reasonFor(visit, error);
    }
  }
  const data = {
    title: t('accounts.link.title', { email: account.email }),
    problem,
    account,
    link: siteUrlOf(site, request) + passwordPath(token),
    expiry: expiryOf(purpose),
  };
  await render(visit, 'accounts/admin/link', data, 200);
}
