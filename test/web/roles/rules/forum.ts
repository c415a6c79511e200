import { saveBoard } from '../../../../src/community/forum/boards.js';
import { setRole } from '../../../../src/community/forum/members.js';
import { addThread } from '../../../community/support.js';
import { ADMINISTRATOR, ANYONE, FORUM_MANAGERS, LOGGED_IN, MODERATORS, OWNER } from '../who.js';

/** A rule under which `moderator` and `manager` have their roles. `make` gives the path's id. */
function rule(allow, make = () => undefined, form = {}) {
  async function given(world) {
    await setRole(world.legajo.db, world.users.moderator.id, 'moderator');
    await setRole(world.legajo.db, world.users.manager.id, 'manager');
    return { params: { id: await make(world) }, form };
  }
  return { allow, given };
}

const started = ({ legajo, users }) => addThread(legajo, users.researcher);
const thread = async (world) => (await started(world)).thread;
const post = async (world) => (await started(world)).post;
const board = async ({ legajo }) =>
  (await saveBoard(legajo.db, { name: 'Otro', description: '' })).id;
const fonds = async (world) => (await world.newFonds({ draft: false })).fonds;

let members = 0;
async function member({ legajo }) {
  const account = { email: `member-${++members}@example.org`, role: 'researcher' };
  return (await legajo.db('users').insert(account, 'id'))[0].id;
}

const OTHERS = LOGGED_IN.filter((actor) => !OWNER.includes(actor));

export const rules = {
  'GET /admin/forum': rule(ADMINISTRATOR),
  'GET /forum': rule(ANYONE),
  'GET /forum/search': ANYONE,
  'GET /forum/boards/:id': rule(ANYONE, board),
  'GET /forum/about/:id': rule(ANYONE, fonds),
  'GET /forum/threads/:id': rule(ANYONE, thread),
  'GET /forum/posts/:id': rule(ANYONE, post),

  'GET /forum/new': LOGGED_IN,
  'POST /forum/new': LOGGED_IN,
  'GET /forum/threads/:id/reply': rule(LOGGED_IN, thread),
  'POST /forum/threads/:id/reply': rule(LOGGED_IN, thread, { body: 'Respuesta' }),
  'GET /forum/posts/:id/edit': rule(OWNER, post),
  'POST /forum/posts/:id/edit': rule(OWNER, post, { title: 'Otro', body: 'Otro' }),
  'GET /forum/posts/:id/report': rule(OTHERS, post),
  'POST /forum/posts/:id/report': rule(OTHERS, post, { reason: 'Publicidad' }),

  'GET /forum/reports': rule(MODERATORS),
  'GET /forum/log': rule(MODERATORS),
  'GET /forum/posts/:id/hide': rule(MODERATORS, post),
  'POST /forum/posts/:id/hide': rule(MODERATORS, post),
  'POST /forum/posts/:id/show': rule(MODERATORS, post),
  'POST /forum/posts/:id/dismiss': rule(MODERATORS, post),
  'POST /forum/threads/:id/lock': rule(MODERATORS, thread),
  'POST /forum/threads/:id/unlock': rule(MODERATORS, thread),
  'POST /forum/threads/:id/pin': rule(MODERATORS, thread),
  'POST /forum/threads/:id/unpin': rule(MODERATORS, thread),
  'POST /forum/threads/:id/move': rule(MODERATORS, thread, { board: '1' }),
  'GET /forum/members': rule(MODERATORS),
  'GET /forum/members/:id': rule(MODERATORS, member),
  'POST /forum/members/:id/suspend': rule(MODERATORS, member, { days: '1', reason: 'Insultos' }),
  'POST /forum/members/:id/reinstate': rule(MODERATORS, member),

  'POST /forum/members/:id/role': rule(FORUM_MANAGERS, member, { role: 'moderator' }),
  'GET /forum/arrange': rule(FORUM_MANAGERS),
  'POST /forum/arrange': rule(FORUM_MANAGERS),
  'GET /forum/arrange/:id': rule(FORUM_MANAGERS, board),
  'POST /forum/arrange/:id': rule(FORUM_MANAGERS, board, { name: 'Nuevo' }),
  'POST /forum/arrange/:id/raise': rule(FORUM_MANAGERS, board),
  'POST /forum/arrange/:id/delete': rule(FORUM_MANAGERS, board, { heir: '1' }),
};
