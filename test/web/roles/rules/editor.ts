import { deleteUnit } from '../../../../src/catalog/edit/delete.js';
import { STAFF, STAFF_OF_THE_ARCHIVE } from '../who.js';

const ROOT = { name: 'Root', mayPublish: true, archiveIds: null };

/** Another archive's draft is answered as if it did not exist. */
const onDraft = (more = () => ({})) => ({
  allow: STAFF_OF_THE_ARCHIVE,
  hides: true,
  async given(world) {
    const ids = await world.newFonds();
    return { params: { id: ids.item, number: 1 }, ...(await more(ids, world)) };
  },
});

export const rules = {
  'GET /admin/descriptions': STAFF,
  'GET /admin/changes/:secret': STAFF,
  'GET /admin/review': STAFF,
  'GET /admin/terms/:vocabulary': STAFF,
  'GET /admin/descriptions/deleted': STAFF,
  'GET /admin/descriptions/new': onDraft(({ fonds }) => ({ query: { parent: fonds } })),
  'POST /admin/descriptions/new': onDraft(({ fonds }) => ({ form: { parent: fonds, title: 'A' } })),
  'GET /admin/descriptions/:id': onDraft(),
  'GET /admin/descriptions/:id/edit': onDraft(),
  'POST /admin/descriptions/:id/edit': onDraft(),
  'GET /admin/descriptions/:id/status': onDraft(() => ({ query: { to: 'review' } })),
  'POST /admin/descriptions/:id/status': onDraft(() => ({ form: { to: 'review' } })),
  'GET /admin/descriptions/:id/move': onDraft(),
  'POST /admin/descriptions/:id/move': onDraft(({ fonds }) => ({ form: { to: fonds } })),
  'POST /admin/descriptions/:id/step': onDraft(),
  'GET /admin/descriptions/:id/delete': onDraft(),
  'POST /admin/descriptions/:id/delete': onDraft(() => ({ form: { count: 1 } })),
  'GET /admin/descriptions/:id/history': onDraft(),
  'GET /admin/descriptions/:id/history/:number': onDraft(),
  'POST /admin/descriptions/:id/history/:number/restore': onDraft(),
  'POST /admin/descriptions/deleted/:id/restore': onDraft(async ({ item }, { legajo: { db } }) => {
    await deleteUnit(db, ROOT, item, 1);
    return { params: await db('deletions').where({ unit_id: item }).first('id') };
  }),
};
