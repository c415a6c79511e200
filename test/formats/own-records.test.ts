import { listRecords } from '../../src/harvester/client/client.js';
import { endpointsPerTest, textOfBytes } from '../harvester/client/collect.js';
import { ead } from '../support/ead.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { read } from './reading.js';

const connect = endpointsPerTest();
let legajo: Legajo;

const DATES = [
  { text: '1900-1950', start: '1900', end: '1950' },
  { text: 'Reinado de Carlos III', start: '1759', end: '1788' },
  { text: 'fecha ilegible' },
  { text: '1901', start: '1901', end: '1901' },
];

beforeAll(async () => {
  legajo = await startLegajo();
  const did = `<unitdate>1900-1950</unitdate><unitdate normal="1759/1788">Reinado de Carlos III</unitdate>
    <unitdate>fecha ilegible</unitdate><unitdate>1901</unitdate><dao href="https://a.example/1.jpg"/>`;
  const body =
    '<controlaccess><geogname>León</geogname><subject>Minas; huelgas</subject></controlaccess>';
  await legajo.importXml(ead({ children: [{ title: 'Sin nivel', code: 'A/1', did, body }] }));
});
afterAll(() => legajo.close());

test.each(['oai_dc', 'mods', 'ead'])(
  'our own %s gives back the parent, the archive and each date once',
  async (metadataPrefix) => {
    const units = {};
    for await (const page of listRecords(connect({ url: `${legajo.url}/oai` }), {
      metadataPrefix,
    })) {
      for await (const { header, metadata } of page.records) {
        const { top } = await read(await textOfBytes(metadata()), header);
        units[top.description.title] = { ...top, identifier: header.identifier };
      }
    }
    const { description, place, pageUrl, identifier } = units['Sin nivel'];
    expect(description).toEqual({
      title: 'Sin nivel',
      referenceCode: 'A/1',
      archive: 'Archivo de Prueba',
      dates: DATES,
      places: ['León'],
      subjects: ['Minas; huelgas'],
      digitalObjects: [{ url: 'https://a.example/1.jpg' }],
    });
    expect(place.parentIdentifier).toBe(units.Fondo.identifier);
    expect(pageUrl).toBe(`${legajo.url}/descriptions/${identifier.split(':').at(-1)}`);
    expect(units.Fondo.place?.parentIdentifier).toBeUndefined();
  },
);
