import { listImports } from '../../../src/catalog/import/uploads/store.js';
import { runImport } from '../../../src/catalog/import/uploads/run.js';
import { listJobs } from '../../../src/preservation/backup/jobs.js';
import { checkNow } from '../../../src/preservation/fixity/run-check.js';
import { setRestricted } from '../../../src/provider/access/admission.js';
import { visitor } from '../../support/forms.js';
import type { Legajo } from '../../support/legajo.js';
import { listRecords } from '../../support/oai.js';

/** Finds, as its users would, all that scripts/backup-fixture.js put in a restored catalogue. */
export async function expectWhole(legajo: Legajo, fixture) {
  const { descriptions, draft, plan, tombstone, email, password, harvesterKey } = fixture;
  const units = (await legajo.units()).map(({ id, parentId, title }) => ({ id, parentId, title }));
  expect(units.toSorted((a, b) => (a.id < b.id ? -1 : 1))).toEqual(descriptions);

  const records = await listRecords(legajo);
  expect(records.filter(({ deleted }) => deleted)).toMatchObject([
    { identifier: `oai:valdecierzo.example.org:${tombstone.id}`, datestamp: tombstone.datestamp },
  ]);
  expect(records.map(({ id }) => id)).toContain(plan);

  const client = visitor(legajo);
  const text = async (path: string) => (await client.get(path).expect(200)).text;
  const found = async (words: string) =>
    JSON.parse(await text(`/api/search?q=${words}`)).results.map(({ title }) => title);
  expect(await found('recetario')).toEqual(['Recetario de la casa']);
  expect(await found('gaviera')).toEqual(['Faro de Punta Gaviera']);
  await client.get(`/descriptions/${draft}`).expect(404);
  const [upload] = /\/descriptions\/\w+\/files\/\w+\/plano\.txt/.exec(
    await text(`/descriptions/${plan}`),
  );
  expect(await (await fetch(legajo.url + upload)).text()).toBe('Un plano ficticio.\n');
  expect((await client.get('/antiguo/plano')).headers.location).toContain(`/descriptions/${plan}`);
  expect(await text('/news')).toContain('Nueva sala');

  expect((await client.post('/login', { email, password })).status).toBe(303);
  expect(await text('/forum/threads/1')).toContain('Pregunta ficticia.');
  expect(await text('/space')).toContain('Molinos');
  expect(await text('/admin/sources')).toContain('Archivo del Puerto (ficticio)');
  expect(await text('/admin/captures')).toContain('127.0.0.1');

  const { files, tallies } = await checkNow(legajo.services, { repairs: false });
  expect({ files, tallies }).toMatchObject({ files: 2, tallies: [{ missing: 0, altered: 0 }] });

  expect(await listJobs(legajo.db)).toContainEqual({ task: 'importUpload', payload: 1 });
  await runImport(legajo.services, 1, new AbortController().signal);
  expect(await listImports(legajo.db, 1, { offset: 0, limit: 5 })).toMatchObject([
    { name: 'pendiente.csv', state: 'ready' },
  ]);

  await setRestricted(legajo.db, true);
  const list = () => legajo.http.get('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc');
  expect((await list()).status).not.toBe(200);
  await list().set('X-OAI-API-Key', harvesterKey).expect(200);
}
