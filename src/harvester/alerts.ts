import { canSendMail, sendMail } from '../platform/mail.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { type Db, firstRow, rows, run, sql } from '../platform/sql.js';
import { readSetting } from '../platform/settings.js';
import { translator, type Values } from '../platform/wording.js';
import { addNotes, listNotes } from './notes.js';
import type { Run } from './runs.js';
import { type Source, SOURCE_COLUMNS } from './sources.js';

/** One failure is mostly a server being restarted, and is worth nobody's attention. */
const FAILURES_BEFORE_MAIL = 3;

/** Counts failures in a row. Repeated failure sends one mail, and recovery another. */
export async function noteOutcome(services: Services, ended: Run): Promise<void> {
  const { db } = services;
  if (ended.kind === 'remap' || !['complete', 'partial', 'failed'].includes(ended.status)) return;
  const hasFailed = ended.status === 'failed';
  const source = await firstRow<Source>(
    db,
    sql`update sources set failures = case when ${hasFailed} then failures + 1 else 0 end
        where id = ${ended.sourceId} returning ${SOURCE_COLUMNS}`,
  );
  if (!source || source.isFailureMailed === hasFailed) return;
  if (hasFailed && source.failures < FAILURES_BEFORE_MAIL) return;

  const [failure] = await listNotes(db, ended.id, 'failure');
  const reason = failure && translator(source.locale)(failure.message.key, failure.message.values);
  const subject = hasFailed ? 'failing' : 'recovered';
  if (await mailAbout(services, source, ended, subject, { count: source.failures, reason })) {
    await run(db, sql`update sources set is_failure_mailed = ${hasFailed} where id = ${source.id}`);
  }
}

/** Tells whether the mail went. If it could not, the run says why. */
export async function mailAbout(
  { db, env }: Services,
  source: Source,
  { id: runId }: Run,
  subject: 'failing' | 'recovered' | 'held',
  more: Values,
): Promise<boolean> {
  if (!canSendMail(env)) return false;
  const t = translator(source.locale);
  const page = `${env.baseUrl ?? ''}/admin/sources/${source.id}`;
  const values = { ...more, name: source.name, url: source.url, page };
  try {
    const to = await recipients(db);
    if (to.length === 0) throw new Refusal('sources.mail.noRecipient');
    await sendMail(env, {
      to,
      subject: t(`sources.mail.${subject}.subject`, values),
      text: t(`sources.mail.${subject}.text`, values),
    });
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await addNotes(db, runId, [{ kind: 'warning', message: error }]);
    return false;
  }
}

/** Those who may manage sources. */
async function recipients(db: Db): Promise<string[]> {
  const staff = await rows<{ email: string }>(
    db,
    sql`select email from users where role in ('administrator', 'archivist') order by id`,
  );
  return staff.length > 0 ? staff.map(({ email }) => email) : contactAddresses(db);
}

/** The addresses that this repository's own Identify gives. */
export async function contactAddresses(db: Db): Promise<string[]> {
  return (await readSetting<{ adminEmails?: string[] }>(db, 'repository'))?.adminEmails ?? [];
}
