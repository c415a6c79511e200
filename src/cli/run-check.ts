import { checkRepository } from '../harvester/check/check.js';
import { targetOf } from '../harvester/check/target.js';
import { type WordedReport, wordReport } from '../harvester/check/worded.js';
import { readEnvironment } from '../platform/environment.js';
import { inEnglish, translator } from '../platform/wording.js';
import { print, tell } from './output.js';

export interface CheckFlags {
  prefix?: string;
  apiKey?: string;
  json?: boolean;
}

const t = translator('en');

/** It needs no database. */
export async function runCheck(
  pasted: string,
  { prefix, apiKey, json }: CheckFlags,
): Promise<void> {
  const { url, credentials } = targetOf(pasted, { apiKey });
  tell(`Checking ${url}`);
  const env = readEnvironment();
  const report = await checkRepository(env, url, {
    prefix,
    credentials,
    allowPrivate: env.allowPrivateAddresses || credentials.origin,
    onRetry: (fault, ms) => tell(`${inEnglish(fault)} Asking again in ${Math.ceil(ms / 1000)} s.`),
  });

  const worded = wordReport(report, t);
  print(json ? JSON.stringify(worded) : linesOf(worded).join('\n'));
  if (report.status !== 'passed') process.exitCode = 1;
}

const MARGIN = ' '.repeat(12);

function linesOf({ name, url, checks, completeness, summary }: WordedReport): string[] {
  const lines = [name ? `${name} (${url})` : url, ''];
  for (const { title, outcome, problems, fix } of checks) {
    lines.push(t(`check.outcomes.${outcome}`).padEnd(MARGIN.length) + title);
    for (const { message, request } of problems) {
      lines.push(`${MARGIN}- ${message}`);
      if (request && !message.includes(request)) lines.push(`${MARGIN}  ${request}`);
    }
    if (fix) lines.push(`${MARGIN}${t('check.fix')} ${fix}`);
  }

  lines.push('', t('check.completeness'), completeness?.summary ?? t('check.noSample'));
  for (const { number, name: element, percent } of completeness?.elements ?? []) {
    lines.push(`${String(percent).padStart(5)}%  ${number} ${element}`);
  }
  return [...lines, '', summary];
}
