import { importWarc, warcRecord } from '../../../support/capturing.js';
import { ANYONE, ARCHIVISTS, ARCHIVISTS_OF_THE_ARCHIVE } from '../who.js';

let count = 0;

/** A private version of a new site of the archive. */
async function newVersion({ legajo, archiveId }) {
  const url = `http://site-${++count}.example/`;
  const record = warcRecord('resource', url, '<p>Hola', { 'Content-Type': 'text/html' });
  return { url, ...(await importWarc(legajo, await legajo.write(record), { archiveId })) };
}

const ofTheArchive = (given, hides = false) => ({
  allow: ARCHIVISTS_OF_THE_ARCHIVE,
  given: async (world) => given(await newVersion(world), world),
  hides,
});

const site = ofTheArchive(({ siteId }, { archiveId }) => ({
  params: { id: siteId },
  form: { archive: archiveId },
}));
const version = ofTheArchive(({ id }) => ({ params: { id } }));
const page = ofTheArchive(({ url }) => ({ query: { url } }), true);
const intoTheArchive = {
  allow: ARCHIVISTS_OF_THE_ARCHIVE,
  given: ({ archiveId }) => ({ form: { archive: archiveId } }),
};

export const rules = {
  'GET /captures': ANYONE,
  'GET /captures/replay': page,
  'GET /captures/content': page,
  'GET /admin/captures': ARCHIVISTS,
  'GET /admin/captures/new': ARCHIVISTS,
  'GET /admin/captures/import': ARCHIVISTS,
  'POST /admin/captures/new': intoTheArchive,
  'POST /admin/captures/import': intoTheArchive,
  'GET /admin/captures/:id': site,
  'GET /admin/captures/:id/edit': site,
  'GET /admin/captures/:id/import': site,
  'POST /admin/captures/:id/edit': site,
  'POST /admin/captures/:id/import': site,
  'POST /admin/captures/:id/runs': site,
  'POST /admin/captures/:id/delete': site,
  'POST /admin/captures/:id/publish': site,
  'POST /admin/captures/:id/withdraw': site,
  'GET /admin/captures/versions/:id': version,
  'POST /admin/captures/versions/:id/cancel': version,
  'POST /admin/captures/versions/:id/publish': version,
  'POST /admin/captures/versions/:id/withdraw': version,
  'GET /admin/captures/files/:id': ofTheArchive(async ({ id }, { legajo }) => ({
    params: await legajo.db('warc_files').where({ version_id: id }).first('id'),
  })),
};
