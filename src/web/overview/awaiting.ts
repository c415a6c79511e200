import { countAccounts } from '../../accounts/directory.js';
import { mayWorkIn } from '../../accounts/limits.js';
import { lastMailFault } from '../../accounts/mail.js';
import { listSubmissions } from '../../catalog/edit/review.js';
import { countOpenReports } from '../../community/forum/reports.js';
import { overviewSources } from '../../harvester/overview.js';
import { canSendMail } from '../../platform/mail.js';
import type { Message } from '../../platform/wording.js';
import { countAilingStores } from '../../preservation/fixity/overview.js';
import { editorOf } from '../editor/requested.js';
import { portalOf } from '../portal/current.js';
import { ARCHIVISTS, mayUse } from '../route.js';
import type { Site } from '../site.js';
import { userOf, type Visit } from '../visit.js';

/** Work that can pile up, and the page where it is done. */
interface Pile {
  /** Its wording, which takes the count. */
  key: string;
  path: string;
  count: number;
}

/** What waits for this visitor, and is theirs to do. */
export async function awaitingOf(visit: Visit): Promise<Pile[]> {
  const user = userOf(visit);
  const isArchivist = mayUse(ARCHIVISTS, user.role);
  const piles = [
    ...(isArchivist ? [await reviews(visit)] : []),
    ...(isArchivist && mayWorkIn(user, null) ? await ailingSources(visit.site) : []),
    ...(user.role === 'administrator' ? await administration(visit) : []),
  ];
  return piles.filter(({ count }) => count > 0);
}

async function reviews(visit: Visit): Promise<Pile> {
  const { length } = await listSubmissions(visit.site.db, editorOf(visit));
  return { key: 'admin.awaiting.reviews', path: '/admin/review', count: length };
}

async function ailingSources({ db }: Site): Promise<Pile[]> {
  const sources = await overviewSources(db, {});
  return ['failing', 'attention'].map((health) => ({
    key: `admin.awaiting.${health}`,
    path: `/admin/sources?health=${health}`,
    count: sources.filter((source) => source.health === health).length,
  }));
}

async function administration(visit: Visit): Promise<Pile[]> {
  const { site } = visit;
  return [
    {
      key: 'admin.awaiting.approvals',
      path: '/admin/accounts?state=unapproved',
      count: await countAccounts(site.db, { state: 'unapproved' }),
    },
    {
      key: 'admin.awaiting.reports',
      path: '/forum/reports',
      count: (await portalOf(visit)).forum ? await countOpenReports(site.db) : 0,
    },
    { key: 'fixity.ailing', path: '/admin/fixity', count: await countAilingStores(site) },
  ];
}

/** What keeps people from getting a link that works. */
export async function mailWarningsOf({ db, env }: Site): Promise<Message[]> {
  if (!canSendMail(env)) return [];
  const fault = await lastMailFault(db);
  return [...(fault ? [fault] : []), ...(env.baseUrl ? [] : [{ key: 'admin.mailWithoutBaseUrl' }])];
}
