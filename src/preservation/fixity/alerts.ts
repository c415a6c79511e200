import { canSendMail, sendMail } from '../../platform/mail.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { rows, sql } from '../../platform/sql.js';
import { type Locale, type Message, translator } from '../../platform/wording.js';
import { type Check, verdictOn } from './checks.js';
import { listFindings } from './findings.js';
import { findingLine, summaryLines } from './report.js';

const FINDINGS_IN_A_MAIL = 20;

/** Tells the administrators of a check that found anything. Gives the reason if it could not. */
export async function mailAbout({ db, env }: Services, check: Check): Promise<Message | null> {
  const verdict = verdictOn(check.tallies);
  if (verdict === 'intact' || !canSendMail(env)) return null;
  const groups = await rows<{ locale: Locale; to: string[] }>(
    db,
    sql`select locale, array_agg(email order by id) as "to" from users
        where role = 'administrator' and state = 'active' group by locale`,
  );
  if (groups.length === 0) return { key: 'fixity.mail.noRecipient' };

  const { findings, total } = await listFindings(db, check.id, {
    offset: 0,
    limit: FINDINGS_IN_A_MAIL,
  });
  const page = `${env.baseUrl ?? ''}/admin/fixity/checks/${check.id}`;
  let failure: Message | null = null;
  for (const { locale, to } of groups) {
    const t = translator(locale);
    const more = total - findings.length;
    const paragraphs = [
      summaryLines(t, check).join('\n'),
      ...findings.map((finding) => findingLine(t, finding)),
      ...(more > 0 ? [t('fixity.mail.more', { count: more })] : []),
      t('fixity.mail.page', { page }),
    ];
    try {
      const subject = t(`fixity.mail.subjects.${verdict}`);
      await sendMail(env, { to, subject, text: paragraphs.join('\n\n') });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failure = { key: error.key, values: error.values };
    }
  }
  return failure;
}
