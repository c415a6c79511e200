import { saveReference } from '../../../../src/community/space/filing.js';
import { saveSearch } from '../../../../src/community/space/searches.js';
import { subscribe } from '../../../../src/community/space/subscriptions.js';
import { createTopic, setShared } from '../../../../src/community/space/topics.js';
import { ANYONE, LOGGED_IN, OWNER } from '../who.js';

/** Everyone else is refused: the other researchers, all staff and the administrator. */
function owned(make, form = {}) {
  const given = async (world) => ({ params: { id: (await make(world)).id }, form });
  return { allow: OWNER, hides: true, given };
}

let made = 0;
const topic = ({ legajo, users }) =>
  createTopic(legajo.db, users.researcher.id, { name: `Tema ${++made}`, description: '' });

const search = ({ legajo, users }) =>
  saveSearch(legajo.services, users.researcher.id, { name: '', criteria: [] });

async function reference(world) {
  const { db } = world.legajo;
  const { id: topicId, userId } = await topic(world);
  await saveReference(db, { userId, topicId, newName: '' }, 'abcdefghjkmn', 'Nota');
  return db('topic_references').where({ topic_id: topicId }).first();
}

const shared = {
  allow: ANYONE,
  async given(world) {
    const { db } = world.legajo;
    const { id } = await topic(world);
    await setShared(db, { id }, true);
    return { params: { token: (await db('topics').where({ id }).first()).share_token } };
  },
};

const subscribed = {
  allow: ANYONE,
  async given(world) {
    await subscribe(world.legajo.services, await search(world), world.legajo.url);
    return { params: await world.legajo.db('digests').first('token') };
  },
};

const published = {
  allow: LOGGED_IN,
  given: async (world) => ({ params: { id: (await world.newFonds({ draft: false })).item } }),
};

export const rules = {
  'GET /space': LOGGED_IN,
  'POST /space': LOGGED_IN,
  'GET /space/topics/:id': owned(topic),
  'GET /space/topics/:id/citations': owned(topic),
  'GET /space/topics/:id/references.csv': owned(topic),
  'GET /space/topics/:id/references.ris': owned(topic),
  'GET /space/topics/:id/edit': owned(topic),
  'POST /space/topics/:id/edit': owned(topic, { name: 'Otro' }),
  'GET /space/topics/:id/delete': owned(topic),
  'POST /space/topics/:id/delete': owned(topic),
  'POST /space/topics/:id/sharing': owned(topic, { shared: 'yes' }),

  'GET /shared/:token': shared,
  'GET /shared/:token/citations': shared,
  'GET /shared/:token/references.csv': shared,
  'GET /shared/:token/references.ris': shared,

  'GET /space/save/:id': published,
  'POST /space/save/:id': published,
  'GET /space/references/:id': owned(reference),
  'POST /space/references/:id': owned(reference, { deed: 'remove' }),

  'GET /space/searches': LOGGED_IN,
  'GET /space/searches/new': LOGGED_IN,
  'POST /space/searches/new': LOGGED_IN,
  'POST /space/searches/:id/look': owned(search),
  'POST /space/searches/:id/digest': owned(search),
  'POST /space/searches/:id/delete': owned(search),
  'POST /space/digest': LOGGED_IN,
  'GET /space/unsubscribe/:token': subscribed,
  'POST /space/unsubscribe/:token': subscribed,
};
