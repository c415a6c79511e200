import { countAccounts } from '../../accounts/directory.js';
import { lastMailFault } from '../../accounts/mail.js';
import { listSubmissions } from '../../catalog/edit/review.js';
import { type Health, overviewSources } from '../../harvester/overview.js';
import { canSendMail } from '../../platform/mail.js';
import type { Message } from '../../platform/wording.js';
import { countAilingStores } from '../../preservation/fixity/overview.js';
import { adminMenuOf } from '../admin-menu.js';
import { editorOf } from '../editor/requested.js';
import { pathTo, type Query, type Site } from '../site.js';
import type { Visit } from '../visit.js';

/** Work that can pile up. It is counted only for those who may open its page. */
interface Pile {
  /** Its wording, which takes the count. */
  key: string;
  path: string;
  query?: Query;
  count(visit: Visit): Promise<number>;
}

const PILES: Pile[] = [
  { key: 'admin.awaiting.reviews', path: '/admin/review', count: countReviews },
  {
    key: 'admin.awaiting.approvals',
    path: '/admin/accounts',
    query: { state: 'unapproved' },
    count: ({ site }) => countAccounts(site.db, { state: 'unapproved' }),
  },
  sourcePile('failing'),
  sourcePile('attention'),
  { key: 'fixity.ailing', path: '/admin/fixity', count: ({ site }) => countAilingStores(site) },
];

async function countReviews(visit: Visit): Promise<number> {
  const editor = editorOf(visit);
  return editor.mayPublish ? (await listSubmissions(visit.site.db, editor)).length : 0;
}

function sourcePile(health: Health): Pile {
  return {
    key: `admin.awaiting.${health}`,
    path: '/admin/sources',
    query: { health },
    count: async ({ site }) =>
      (await overviewSources(site.db, {})).filter((source) => source.health === health).length,
  };
}

export async function awaitingOf(visit: Visit): Promise<(Message & { href: string })[]> {
  const open = adminMenuOf(visit).map(({ path }) => path);
  const awaiting = [];
  for (const pile of PILES.filter(({ path }) => open.includes(path))) {
    const count = await pile.count(visit);
    const href = pathTo(visit.site, pile.path, pile.query);
    if (count > 0) awaiting.push({ key: pile.key, values: { count }, href });
  }
  return awaiting;
}

/** What keeps people from getting a link that works. */
export async function mailWarningsOf({ db, env }: Site): Promise<Message[]> {
  if (!canSendMail(env)) return [];
  const fault = await lastMailFault(db);
  return [...(fault ? [fault] : []), ...(env.baseUrl ? [] : [{ key: 'admin.mailWithoutBaseUrl' }])];
}
