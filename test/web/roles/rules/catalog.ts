import { ANYONE } from '../who.js';

const onPublished = {
  allow: ANYONE,
  given: async ({ newFonds }) => ({ params: { id: (await newFonds({ draft: false })).fonds } }),
};

export const rules = {
  'GET /': ANYONE,
  'GET /search': ANYONE,
  'GET /search.csv': ANYONE,
  'GET /search.atom': ANYONE,
  'GET /search/advanced': ANYONE,
  'GET /opensearch.xml': ANYONE,
  'GET /descriptions/:id': onPublished,
  'GET /descriptions/:id/dc.xml': ANYONE,
  'GET /descriptions/:id/ead.xml': ANYONE,
  'GET /archives': ANYONE,
  'GET /archives/:id': ANYONE,
  'GET /api/search': ANYONE,
  'GET /api/descriptions/:id': ANYONE,
  'GET /api/openapi.json': ANYONE,
  'GET /robots.txt': ANYONE,
  'GET /sitemap.xml': ANYONE,
  'GET /sitemap-archives.xml': ANYONE,
  'GET /sitemap-descriptions.xml': ANYONE,
};
