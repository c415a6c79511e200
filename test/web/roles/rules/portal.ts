import { saveNews } from '../../../../src/community/news/write.js';
import { ADMINISTRATOR, ANYONE } from '../who.js';

async function given({ legajo }) {
  const draft = { title: 'Aviso', body: 'Texto', firstDay: '2020-01-01', lastDay: '' };
  return { params: { id: await saveNews(legajo.services, draft) }, form: draft };
}

export const rules = {
  'GET /logo.webp': ANYONE,
  'GET /admin/portal': ADMINISTRATOR,
  'POST /admin/portal': ADMINISTRATOR,
  'POST /admin/portal/parts': {
    allow: ADMINISTRATOR,
    given: () => ({ form: { registration: 'on', news: 'on', forum: 'on' } }),
  },
  'POST /admin/portal/logo': ADMINISTRATOR,
  'POST /admin/portal/logo/delete': ADMINISTRATOR,
  'POST /admin/portal/featured': ADMINISTRATOR,
  'POST /admin/portal/featured/:id/raise': ADMINISTRATOR,
  'POST /admin/portal/featured/:id/delete': ADMINISTRATOR,

  'GET /news': ANYONE,
  'GET /news.atom': ANYONE,
  'GET /news/:id': { allow: ANYONE, given },
  'GET /admin/news': ADMINISTRATOR,
  'GET /admin/news/new': ADMINISTRATOR,
  'POST /admin/news/new': ADMINISTRATOR,
  'GET /admin/news/:id': { allow: ADMINISTRATOR, given },
  'POST /admin/news/:id': { allow: ADMINISTRATOR, given },
  'POST /admin/news/:id/delete': { allow: ADMINISTRATOR, given },
};
