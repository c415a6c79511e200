import { setStatus } from '../../src/catalog/edit/status.js';
import { findMember, setRole } from '../../src/community/forum/members.js';
import { startThread } from '../../src/community/forum/posting.js';
import { addAccount } from '../support/accounts.js';
import { sessionOf } from '../support/forms.js';
import type { Legajo } from '../support/legajo.js';

let threads = 0;

/** Starts a thread, whatever its author has posted before. Gives its id and its opening post's. */
export async function addThread({ db, services }: Legajo, user, fields = {}) {
  await db('attempts').delete();
  const typed = { board: '1', title: 'Consulta', body: `Texto ${++threads}`, ...fields };
  const post = await startThread(services, await findMember(services, user.id), typed);
  const { thread_id: thread } = await db('forum_posts').where({ id: post }).first();
  return { thread, post };
}

let accounts = 0;

/** A new account, and a client with its session. */
export async function addMember(legajo: Legajo, name: string, rank = 'member') {
  const role = rank === 'administrator' ? rank : 'researcher';
  const user = await addAccount(legajo.db, { email: `n${++accounts}@example.org`, role });
  // Also a name that a form would refuse.
  await legajo.db('users').where({ id: user.id }).update({ name });
  if (rank !== role) await setRole(legajo.db, user.id, rank);
  return { ...(await sessionOf(legajo, user)), ...user, name };
}

/** Imports a public fonds, and gives its id. */
export async function addFonds(legajo: Legajo, title: string) {
  await legajo.importXml(`<ead><eadheader><eadid>${title}</eadid></eadheader>
    <archdesc level="fonds"><did><unittitle>${title}</unittitle></did></archdesc></ead>`);
  return (await legajo.units()).find((unit) => unit.title === title).id;
}

export function withdraw({ db }: Legajo, id: string) {
  const editor = { name: 'Archivist', mayPublish: true, archiveIds: null };
  return setStatus(db, editor, id, { status: 'withdrawn' });
}

/** The text of a page's `main`, with its markup left out. */
export async function mainOf(client, path: string) {
  const { text } = await client.get(path).expect(200);
  return /<main[^]*<\/main>/
    .exec(text)[0]
    .replace(/<[^>]+>/g, '')
    .replace(/\s+/g, ' ');
}
