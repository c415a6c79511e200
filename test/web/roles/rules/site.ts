import { ADMINISTRATOR, ANYONE, STAFF } from '../who.js';

export const rules = {
  'GET /admin': STAFF,
  'POST /admin/first-steps': ADMINISTRATOR,
  'GET /healthz': ANYONE,
  'GET /readyz': ANYONE,
  'GET /legajo.css': ANYONE,
};
