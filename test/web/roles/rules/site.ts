import { ANYONE, STAFF } from '../who.js';

export const rules = {
  'GET /admin': STAFF,
  'GET /healthz': ANYONE,
  'GET /readyz': ANYONE,
  'GET /legajo.css': ANYONE,
};
