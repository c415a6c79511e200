import type { Environment } from './environment.js';
import { Refusal } from './refusal.js';
import { errorMessage } from './system-error.js';

export interface Mail {
  to: string[];
  subject: string;
  /** Plain text, so that nothing quoted in it can turn into markup. */
  text: string;
  headers?: Record<string, string>;
}

type MailSettings = Pick<Environment, 'smtpUrl' | 'mailFrom' | 'baseUrl'>;

const PATIENCE_MS = 20_000;

export function canSendMail({ smtpUrl }: MailSettings): boolean {
  return smtpUrl !== undefined;
}

/** Hands a mail to the server in `SMTP_URL`, or refuses with the reason. */
export async function sendMail(env: MailSettings, mail: Mail): Promise<void> {
  const { to, subject, text, headers } = mail;
  const { smtpUrl = '', mailFrom, baseUrl } = env;
  // The address holds a password, so no message quotes it.
  if (!/^smtps?:\/\//i.test(smtpUrl) || !URL.canParse(smtpUrl)) {
    throw new Refusal('mail.noServer');
  }
  const { createTransport } = await import('nodemailer');
  const transport = createTransport(withTimeouts(smtpUrl));
  try {
    await transport.sendMail({
      from: mailFrom ?? { name: 'Legajo', address: defaultSender(smtpUrl, baseUrl) },
      to: to.map((address) => ({ name: '', address })),
      subject,
      text,
      // RFC 3834: keeps out-of-office replies from coming back.
      headers: { 'Auto-Submitted': 'auto-generated', ...headers },
    });
  } catch (error) {
    throw new Refusal('mail.notSent', { cause: errorMessage(error) });
  } finally {
    transport.close();
  }
}

/** Nodemailer takes its options from the query, and by default waits for minutes. */
function withTimeouts(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  for (const name of ['connectionTimeout', 'greetingTimeout', 'socketTimeout']) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(PATIENCE_MS));
  }
  return url.href;
}

/** Most servers accept mail only from the account that has logged in. */
function defaultSender(smtpUrl: string, baseUrl: string | undefined): string {
  const account = new URL(smtpUrl).username.replace(/%40/, '@');
  if (account.includes('@')) return account;
  const host = baseUrl ? new URL(baseUrl).hostname : '';
  return `legajo@${/\.[a-z]+$/i.test(host) ? host : 'localhost'}`;
}
