import { ADMINISTRATOR } from '../who.js';

const onArchive = {
  allow: ADMINISTRATOR,
  given: ({ archiveId }) => ({ params: { id: archiveId } }),
};

export const rules = {
  'GET /admin/archives': ADMINISTRATOR,
  'GET /admin/archives/new': ADMINISTRATOR,
  'POST /admin/archives/new': ADMINISTRATOR,
  'GET /admin/archives/:id/edit': onArchive,
  'POST /admin/archives/:id/edit': onArchive,
  'POST /admin/archives/:id/visibility': onArchive,
};
