import { ADMINISTRATOR } from '../who.js';

export const rules = {
  'GET /admin/links': ADMINISTRATOR,
  'POST /admin/links': ADMINISTRATOR,
  'GET /admin/links/aliases': ADMINISTRATOR,
  'POST /admin/links/aliases': ADMINISTRATOR,
  'POST /admin/links/aliases/sheet': ADMINISTRATOR,
  'POST /admin/links/aliases/source': ADMINISTRATOR,
  'POST /admin/links/aliases/delete': ADMINISTRATOR,
  'GET /admin/links/rules': ADMINISTRATOR,
  'POST /admin/links/rules': ADMINISTRATOR,
  'GET /admin/links/identifiers': ADMINISTRATOR,
  'POST /admin/links/identifiers': ADMINISTRATOR,
  'GET /admin/links/test': ADMINISTRATOR,
  'GET /admin/links/report': ADMINISTRATOR,
  'POST /admin/links/report/clear': ADMINISTRATOR,
};
