import { type Recipient, type Section, tasksForDigests } from '../../community/space/digests.js';
import type { Task } from '../../platform/jobs.js';
import type { Mail } from '../../platform/mail.js';
import type { Services } from '../../platform/services.js';
import { translator } from '../../platform/wording.js';
import { loadRepository } from '../../provider/repository.js';
import type { Reader } from '../catalog/search/filters.js';
import { searchPath } from '../catalog/search/parameters.js';
import { wordingHelpers } from '../wording.js';
import { summaryOf } from './summary.js';
import { unsubscribePath } from './unsubscribe.js';

/** The mail is written here, since it names searches and descriptions as the pages do. */
export function digestTasks(services: Services): Record<string, Task> {
  return tasksForDigests(services, (recipient, sections) => compose(services, recipient, sections));
}

async function compose(
  services: Services,
  { email, locale, token, siteUrl }: Recipient,
  sections: Section[],
): Promise<Mail> {
  const t = translator(locale);
  const { name: site } = await loadRepository(services.db, services.env);
  const unsubscribe = `${siteUrl}${unsubscribePath(token)}?lang=${locale}`;
  const parts = [t('space.mail.opening', { site })];
  for (const section of sections) {
    parts.push(await sectionText({ t, locale, site: services }, siteUrl, section));
  }
  parts.push(t('space.mail.closing', { searches: `${siteUrl}/space/searches`, unsubscribe }));

  const headers: Record<string, string> = { 'List-Unsubscribe': `<${unsubscribe}>` };
  // RFC 8058, section 3.1: only with an HTTPS address.
  if (siteUrl.startsWith('https:')) headers['List-Unsubscribe-Post'] = 'List-Unsubscribe=One-Click';
  return {
    to: [email],
    subject: t('space.mail.subject', { site }),
    text: `${parts.join('\n\n')}\n`,
    headers,
  };
}

async function sectionText(reader: Reader, siteUrl: string, section: Section): Promise<string> {
  const { search, criteria, total, isEstimate, units } = section;
  const { t } = reader;
  const { brief, titleOf } = wordingHelpers(reader);
  const name = search.name || (await summaryOf(reader, search.criteria));
  const count = t(isEstimate ? 'space.searches.aboutNew' : 'space.searches.new', { count: total });
  const entries = units.map(({ id, description, archiveName }) => {
    const facts = [brief(titleOf(description)), description.referenceCode, archiveName];
    return `- ${facts.filter(Boolean).join(' · ')}\n  ${siteUrl}/descriptions/${id}`;
  });
  const rest = t('space.mail.all', { link: siteUrl + searchPath({ criteria }) });
  return [`${name}: ${count}`, ...entries, ...(total > units.length ? [rest] : [])].join('\n\n');
}
