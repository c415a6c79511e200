import { ADMINISTRATOR, ANYONE } from '../who.js';

export const rules = {
  'GET /oai': ANYONE,
  'POST /oai': ANYONE,
  'GET /admin/repository': ADMINISTRATOR,
  'POST /admin/repository': ADMINISTRATOR,
  'GET /admin/harvesters': ADMINISTRATOR,
  'POST /admin/harvesters/new': ADMINISTRATOR,
  'POST /admin/harvesters/access': ADMINISTRATOR,
  'GET /admin/harvesters/new': ADMINISTRATOR,
  'GET /admin/harvesters/:id': ADMINISTRATOR,
  'POST /admin/harvesters/:id': ADMINISTRATOR,
  'POST /admin/harvesters/:id/state': ADMINISTRATOR,
  'POST /admin/harvesters/:id/key': ADMINISTRATOR,
  'POST /admin/harvesters/:id/key/delete': ADMINISTRATOR,
  'POST /admin/harvesters/:id/delete': ADMINISTRATOR,
  'GET /admin/reports': ADMINISTRATOR,
  'GET /admin/reports/:name.:type': ADMINISTRATOR,
  'GET /admin/requests': ADMINISTRATOR,
  'POST /admin/requests': ADMINISTRATOR,
};
