import { ANYONE, LOGGED_IN } from '../who.js';

export const rules = {
  'GET /login': ANYONE,
  'POST /login': ANYONE,
  'POST /logout': LOGGED_IN,
  'GET /setup/:token': ANYONE,
  'POST /setup/:token': ANYONE,
};
