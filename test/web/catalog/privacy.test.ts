import { refreshSource } from '../../../src/catalog/write/rederive.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { SERVED_FORMATS } from '../../../src/formats/served.js';
import { ROUTES } from '../../../src/web/routes.js';
import { ead } from '../../support/ead.js';
import { legajosPerTest } from '../../support/legajo.js';
import { harvestInto, idsOf, scope, searchApi } from './catalogue.js';

const start = legajosPerTest();
const BROWSER = { 'User-Agent': 'Mozilla/5.0 Firefox/140.0' };

/** All that is private has this word in it, and is dated in the fourteenth century. */
const SECRET = 'arcano';
const secret = (what: string) => ({
  title: `Papeles ${SECRET} ${what}`,
  code: `${SECRET}-${what}`,
  date: '1350',
  level: 'item',
  did: `<origination>${SECRET}</origination>`,
  body: `${scope(SECRET)}<controlaccess><subject>${SECRET}</subject></controlaccess>`,
});

async function catalogueWithSecrets() {
  const [legajo, remote] = [await start({ LEGAJO_ALLOW_PRIVATE_ADDRESSES: '1' }), await start()];
  await legajo.importXml(
    ead({
      title: 'Papeles abiertos',
      body: `<odd audience="internal"><p>${SECRET}</p></odd>`,
      children: [
        { ...secret('interno'), internal: true, children: [secret('hijo')] },
        {
          title: 'Papeles sueltos',
          body: `<bioghist><p audience="internal">${SECRET}</p></bioghist>`,
        },
      ],
    }),
  );
  const draft = ead({ eadid: 'draft', archive: `${SECRET} uno`, ...secret('borrador') });
  await legajo.importXml(draft, { draft: true });

  await remote.importXml(
    ead({ archive: `${SECRET} dos`, ...secret('fuente'), children: [secret('rama')] }),
  );
  const source = await harvestInto(legajo, remote);
  const harvested = (await idsOf(legajo))[secret('rama').title];
  await legajo.http.get(`/descriptions/${harvested}`).set(BROWSER).expect(200);
  await writeCatalog(legajo.db, async (writer) => {
    await writer.db('sources').update({ is_hidden: true, name: SECRET });
    await refreshSource(writer, source.id);
  });
  return legajo;
}

const SEARCHES = [
  '',
  'q=papeles',
  'q=arcan*',
  'q=arcana',
  'q=1350',
  'group=fonds',
  'group=archive',
];
const OAI_LISTS = SERVED_FORMATS.map(({ prefix }) => `verb=ListRecords&metadataPrefix=${prefix}`);

test('no public route shows a trace of a draft, an internal note or a hidden source', async () => {
  const legajo = await catalogueWithSecrets();
  const units = await legajo.units();
  const privateIds = units.filter(({ title }) => title.includes(SECRET)).map(({ id }) => id);
  expect(privateIds).toHaveLength(5);
  const values = [
    ...units.map(({ id }) => id),
    ...new Set(units.map(({ archiveId }) => archiveId)),
  ];
  const queries = [...SEARCHES, `within=${privateIds[0]}`, `archive=${SECRET}-uno`];

  const routes = ROUTES.filter(({ method, access }) => method === 'get' && access === 'public');
  const addresses = routes.flatMap(({ path }) => {
    if (path.includes(':')) return values.map((value) => path.replace(/:\w+/g, value));
    const asked = path === '/oai' ? [...OAI_LISTS, 'verb=ListSets'] : queries;
    return asked.map((query) => `${path}?${query}`);
  });

  let seen = '';
  for (const address of addresses) {
    const reply = await fetch(legajo.url + address, { headers: BROWSER });
    const body = await reply.text();
    // A page may repeat what its own address says.
    const typed = address.split(/[/=]/).filter((piece) => piece.length > 8);
    const rest = typed.reduce((text, piece) => text.replaceAll(piece, ''), body);
    const traces = [SECRET, ...privateIds].filter((trace) => rest.toLowerCase().includes(trace));
    expect({ address, traces, failed: reply.status >= 500 }).toEqual({
      address,
      traces: [],
      failed: false,
    });
    seen += body;
  }
  expect(seen).toContain('Papeles sueltos');

  expect(await searchApi(legajo, '')).toMatchObject({ total: 2, facets: { dates: [] } });
  expect((await searchApi(legajo, SECRET)).total).toBe(0);
  expect((await legajo.http.get('/archives/archivo-de-prueba')).text).toContain(
    'Contains one unit',
  );
  await legajo.http.get(`/archives/${SECRET}-uno`).expect(404);
  await legajo.http.get(`/archives/${SECRET}-dos`).expect(404);
});
