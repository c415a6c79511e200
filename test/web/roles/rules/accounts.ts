import { ADMINISTRATOR, ANYONE, LOGGED_IN, STAFF } from '../who.js';

const RESEARCHERS = LOGGED_IN.filter((actor) => !STAFF.includes(actor));
let accounts = 0;

function onAccount(state = 'active', form = {}) {
  return {
    allow: ADMINISTRATOR,
    async given({ legajo }) {
      const email = `account-${++accounts}@example.org`;
      const [{ id }] = await legajo.db('users').insert({ email, role: 'describer', state }, 'id');
      return { params: { id }, form: { email, ...form } };
    },
  };
}

export const rules = {
  'GET /login': ANYONE,
  'POST /login': ANYONE,
  'POST /logout': LOGGED_IN,
  'GET /setup/:token': ANYONE,
  'POST /setup/:token': ANYONE,
  'GET /register': ANYONE,
  'POST /register': ANYONE,
  'GET /password': ANYONE,
  'POST /password': ANYONE,
  'GET /password/:token': ANYONE,
  'POST /password/:token': ANYONE,
  'GET /account': LOGGED_IN,
  'POST /account': LOGGED_IN,
  'POST /account/password': LOGGED_IN,
  'GET /account/data.json': LOGGED_IN,
  'GET /account/delete': RESEARCHERS,
  'POST /account/delete': RESEARCHERS,
  'GET /admin/accounts': ADMINISTRATOR,
  'GET /admin/accounts/new': ADMINISTRATOR,
  'POST /admin/accounts/new': ADMINISTRATOR,
  'GET /admin/accounts/:id': onAccount(),
  'POST /admin/accounts/:id': onAccount('active', { role: 'archivist' }),
  'POST /admin/accounts/:id/link': onAccount(),
  'POST /admin/accounts/:id/approve': onAccount('unapproved'),
  'POST /admin/accounts/:id/disable': onAccount(),
  'POST /admin/accounts/:id/enable': onAccount('disabled'),
  'GET /admin/accounts/:id/delete': onAccount(),
  'POST /admin/accounts/:id/delete': onAccount(),
  'GET /admin/audit': ADMINISTRATOR,
};
