import {
  type Board,
  countBoards,
  deleteBoard,
  findBoard,
  listBoards,
  raiseBoard,
  saveBoard,
} from '../../community/forum/boards.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import type { Route } from '../route.js';
import { numberParameter, redirect } from '../visit.js';
import { forManagers, type MemberVisit } from './access.js';
import { renderForum } from './page.js';

const PATH = '/forum/arrange';

export const boardRoutes: Route[] = [
  forManagers('get', PATH, (visit) => show(visit)),
  forManagers('post', PATH, (visit) => save(visit)),
  forManagers('get', `${PATH}/:id`, async (visit) => show(visit, await requestedBoard(visit))),
  forManagers('post', `${PATH}/:id`, async (visit) => save(visit, await requestedBoard(visit))),
  forManagers('post', `${PATH}/:id/raise`, raise),
  forManagers('post', `${PATH}/:id/delete`, remove),
];

async function requestedBoard(visit: MemberVisit): Promise<Board> {
  return found(await findBoard(visit.site.db, numberParameter(visit, 'id')));
}

/** One board's form or, given none, the list with the form for a new one. */
async function show(visit: MemberVisit, board?: Board, error?: unknown): Promise<void> {
  const { db } = visit.site;
  if (board) {
    const others = (await listBoards(db)).filter(({ id }) => id !== board.id);
    await renderForum(visit, 'board', { title: board.name, board, others }, error);
  } else {
    const data = { title: visit.t('forum.boards.arrange'), boards: await countBoards(db) };
    await renderForum(visit, 'boards', data, error);
  }
}

async function save(visit: MemberVisit, board?: Board): Promise<void> {
  const { site, form } = visit;
  const typed = { name: form.get('name') ?? '', description: form.get('description') ?? '' };
  try {
    const saved = await saveBoard(site.db, typed, board?.id);
    await finish(visit, saved, board ? 'boardChanged' : 'boardAdded');
  } catch (error) {
    await show(visit, board, error);
  }
}

async function raise(visit: MemberVisit): Promise<void> {
  const board = await requestedBoard(visit);
  await raiseBoard(visit.site.db, board.id);
  await finish(visit, board, 'boardRaised');
}

async function remove(visit: MemberVisit): Promise<void> {
  const board = await requestedBoard(visit);
  try {
    await deleteBoard(visit.site.db, board.id, visit.form.get('heir') ?? '');
    await finish(visit, board, 'boardDeleted');
  } catch (error) {
    await show(visit, board, error);
  }
}

async function finish(visit: MemberVisit, { name }: Board, deed: string): Promise<void> {
  await audit(visit, `forum.audit.${deed}`, { name, path: '/forum' });
  redirect(visit, PATH, { flash: `forum.done.${deed}` });
}
