import { ANYONE, STAFF_OF_THE_ARCHIVE } from '../who.js';

const onDraft = {
  allow: STAFF_OF_THE_ARCHIVE,
  hides: true,
  given: async ({ newFonds }) => ({
    params: { id: (await newFonds()).fonds },
    query: { format: 'ead' },
  }),
};

export const rules = {
  'GET /descriptions/:id/ead3.xml': ANYONE,
  'GET /descriptions/:id/atom.csv': ANYONE,
  'GET /descriptions/:id/finding-aid.pdf': ANYONE,
  'GET /archives/:id/eag.xml': ANYONE,
  'GET /admin/descriptions/:id/export': onDraft,
  'GET /admin/descriptions/:id/export/file': onDraft,
};
