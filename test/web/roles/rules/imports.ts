import { STAFF } from '../who.js';

/** An upload is for its sender alone. */
const onOwn = {
  allow: ['describer'],
  hides: true,
  async given({ legajo, users }) {
    const row = {
      user_id: users.describer.id,
      name: 'fondo.xml',
      bytes: 1,
      stored_as: 'none',
      choices: {},
      scope: {},
      state: 'ready',
      sample: { created: [], updated: [], deleted: [] },
      created_at: new Date(),
      changed_at: new Date(),
    };
    const [{ id }] = await legajo.db('imports').insert(row, 'id');
    return { params: { id, change: 'created' }, form: { round: '1' } };
  },
};

export const rules = {
  'GET /admin/imports': STAFF,
  'POST /admin/imports': STAFF,
  'GET /admin/imports/template.csv': STAFF,
  'GET /admin/imports/:id': onOwn,
  'GET /admin/imports/:id/list/:change': onOwn,
  'POST /admin/imports/:id/confirm': onOwn,
  'POST /admin/imports/:id/check': onOwn,
  'POST /admin/imports/:id/cancel': onOwn,
};
