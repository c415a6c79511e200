import { ADMINISTRATOR } from '../who.js';

export const rules = {
  'GET /admin/fixity': ADMINISTRATOR,
  'POST /admin/fixity/checks': ADMINISTRATOR,
  'GET /admin/fixity/checks/:id': ADMINISTRATOR,
  'POST /admin/fixity/schedule': ADMINISTRATOR,
  'POST /admin/fixity/replicas/:id/adopt': ADMINISTRATOR,
};
