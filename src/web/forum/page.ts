import { actsAs } from '../../community/forum/members.js';
import { Barred, TooFast } from '../../community/forum/posting.js';
import type { Author } from '../../community/forum/posts.js';
import { countOpenReports } from '../../community/forum/reports.js';
import { loadMarkdown } from '../../community/markdown.js';
import { reasonFor } from '../refused.js';
import { type PageData, render } from '../render.js';
import type { Visit } from '../visit.js';
import type { Reading } from './access.js';

/** Never the address. Someone with no name goes by a number. */
export function nameOf({ t }: Visit, author: Pick<Author, 'id' | 'name'> | null): string {
  if (!author) return t('forum.formerMember');
  return author.name || t('forum.unnamed', { id: author.id });
}

/** Anyone can choose any name, so each has a mark that its owner cannot choose: a role or a number. */
function markOf({ t }: Visit, { id, name, rank, isStaff }: Author): string | undefined {
  if (rank !== 'member') return t(`forum.ranks.${rank}`);
  if (isStaff) return t('forum.staff');
  return name ? t('forum.unnamed', { id }) : undefined;
}

/** Sends a view of `views/forum/`. With an `error`, it is a form that comes back refused. */
export async function renderForum(
  visit: Reading,
  view: string,
  data: PageData,
  error?: unknown,
): Promise<void> {
  const { member, site } = visit;
  const problem = error === undefined ? undefined : reasonFor(visit, error);
  const moderates = actsAs(member, 'moderator');
  const { html } = await loadMarkdown();
  const locals = {
    member,
    moderates,
    manages: actsAs(member, 'manager'),
    openReports: moderates ? await countOpenReports(site.db) : 0,
    nameOf: (author: Author | null) => nameOf(visit, author),
    markOf: (author: Author) => markOf(visit, author),
    markdown: (body: string) => html(body, { topHeading: 3, isByVisitor: true }),
    typed: Object.fromEntries(visit.form),
    problem,
    ...data,
  };
  await render(visit, `forum/${view}`, locals, statusOf(error));
}

function statusOf(error: unknown): number {
  if (error instanceof TooFast) return 429;
  if (error instanceof Barred) return 403;
  return error === undefined ? 200 : 422;
}
