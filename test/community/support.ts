import { openSession } from '../../src/accounts/sessions.js';
import { setStatus } from '../../src/catalog/edit/status.js';
import { findMember, setRole } from '../../src/community/forum/members.js';
import { startThread } from '../../src/community/forum/posting.js';
import { installationId } from '../../src/platform/settings.js';
import { visitor } from '../support/forms.js';
import type { Legajo } from '../support/legajo.js';

/** Starts a thread, whatever its author has posted before. Gives its id and its opening post's. */
export async function addThread({ db, services }: Legajo, user, fields = {}) {
  await db('attempts').delete();
  const typed = { board: '1', title: 'Consulta', body: 'Texto', ...fields };
  const post = await startThread(services, await findMember(services, user.id), typed);
  const { thread_id: thread } = await db('forum_posts').where({ id: post }).first();
  return { thread, post };
}

let accounts = 0;

/** A new account, and a client with its session. It has no password, which is slow to hash. */
export async function addMember(legajo: Legajo, name: string, rank = 'member') {
  const { db, services } = legajo;
  const role = rank === 'administrator' ? rank : 'researcher';
  const [user] = await db('users').insert({ email: `n${++accounts}@example.org`, name, role }, '*');
  if (rank !== role) await setRole(db, user.id, rank);
  const cookie = {
    name: `legajo-session-${await installationId(db)}`,
    value: await openSession(services, user),
    url: legajo.url,
  };
  const client = visitor(legajo);
  client.agent.jar.setCookie(`${cookie.name}=${cookie.value}`);
  return { ...client, ...user, cookie };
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
