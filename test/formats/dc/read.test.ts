import { parseSmallXml } from '../../../src/xml/parse.js';
import { dc } from '../../support/scripted-provider.js';
import { read } from '../reading.js';

const fields = (values: Record<string, string | string[]>) =>
  Object.entries(values)
    .flatMap(([name, value]) => [value].flat().map((one) => `<dc:${name}>${one}</dc:${name}>`))
    .join('');
const readDc = (values, context = {}) => read(dc(fields(values)), context);

test('simple Dublin Core follows the crosswalk', async () => {
  const { top, unmapped } = await readDc({
    title: ['Cartas', 'Letters'],
    identifier: ['https://a.example/1', 'C/1', 'old 7'],
    creator: 'Ruiz',
    contributor: 'Gil',
    subject: 'Minas ; Huelgas;',
    description: ['Uno', 'Dos'],
    date: '1901/1905',
    coverage: ['León', '1901-1905'],
    type: ['Serie', 'Cartas'],
    format: ['2 cajas', 'image/jpeg'],
    language: ['es', 'Français', 'y algo de bable'],
    rights: ['Libre', 'CC0'],
    source: 'Notaría',
    relation: 'Fondo Gil',
    publisher: 'Archivo de León',
    audience: 'x',
  });
  expect(top.description).toEqual({
    title: 'Cartas',
    otherTitles: ['Letters'],
    referenceCode: 'C/1',
    otherIdentifiers: [{ value: 'old 7' }],
    creators: [{ name: 'Ruiz' }],
    names: [{ name: 'Gil' }],
    subjects: ['Minas', 'Huelgas'],
    scopeAndContent: 'Uno\n\nDos',
    dates: [{ text: '1901-1905', start: '1901', end: '1905' }],
    places: ['León'],
    level: 'series',
    genres: ['Cartas'],
    extent: '2 cajas',
    physicalCharacteristics: 'image/jpeg',
    language: { codes: ['spa', 'fre'], note: 'y algo de bable' },
    accessConditions: 'Libre',
    reproductionConditions: 'CC0',
    originals: 'Notaría',
    relatedUnits: 'Fondo Gil',
    archive: 'Archivo de León',
  });
  expect([top.pageUrl, unmapped]).toEqual(['https://a.example/1', { audience: 1 }]);
});

test.each(['qualifieddc', 'dcterms', 'nsdl_dc'])(
  'qualified Dublin Core is read under <%s>',
  async (root) => {
    const content = fields({
      alternative: 'Otro',
      created: '1900',
      issued: '1910',
      modified: '2020',
      extent: '1 hoja',
      abstract: 'Resumen',
      spatial: 'León',
      temporal: 'Edad Media',
      provenance: 'Donado',
      rights: 'CC0',
      accessRights: 'Libre',
      hasFormat: 'Microfilm',
      isPartOf: 'oai:a.example:1',
    });
    const { top, unmapped } = await read(`<${root}>${content}</${root}>`, {
      identifier: 'oai:a.example:2',
    });
    expect(top.description).toEqual({
      otherTitles: ['Otro'],
      extent: '1 hoja',
      scopeAndContent: 'Resumen',
      places: ['León'],
      subjects: ['Edad Media'],
      archivalHistory: 'Donado',
      dates: [
        { text: '1900', start: '1900', end: '1900' },
        { text: '1910', start: '1910', end: '1910', event: 'publication' },
      ],
      accessConditions: 'Libre',
      reproductionConditions: 'CC0',
      copies: 'Microfilm',
    });
    expect([top.place.parentIdentifier, unmapped]).toEqual(['oai:a.example:1', { modified: 1 }]);
  },
);

test('the habits of library repositories do not become codes, dates or archives', async () => {
  const citation =
    'Ruiz, Ana (1999) A long account of the mines of the north. Journal of Examples, 12 (3), pp. 1-20.';
  const { description } = await readDc({
    identifier: citation,
    date: ['2012-12-18T19:39:29Z', '1999', '1999'],
    'date.available': '2013',
    publisher: 'Prensa',
    'description.abstract':
      '&lt;p&gt;One &amp;amp; &lt;em&gt;two&lt;/em&gt;&lt;/p&gt;&lt;p&gt;Three&lt;/p&gt;',
  });
  expect(description).toEqual({
    publicationNote: citation,
    dates: [{ text: '1999', start: '1999', end: '1999' }],
    names: [{ name: 'Prensa', kind: 'organization' }],
    scopeAndContent: 'One & two\n\nThree',
  });
});

test('a record from AtoM gives its archive, its fonds and its digital objects', async () => {
  const about = parseSmallXml(
    '<about><feed><entry><title>1.jpg</title><link href="https://a.example/1.jpg"/><category term="master"/></entry></feed></about>',
  );
  const record = {
    identifier: ['https://a.example/cartas', 'C1'],
    relation: ['https://a.example/archivo', 'Archivo de León'],
  };
  const setSpecs = ['oai:a.example:leon_1'];
  const { top } = await readDc(record, {
    identifier: 'oai:a.example:leon_7',
    setSpecs,
    about: [about],
  });
  expect(top.description).toEqual({
    referenceCode: 'C1',
    archive: 'Archivo de León',
    digitalObjects: [{ url: 'https://a.example/1.jpg', title: '1.jpg', role: 'master' }],
  });
  expect(top.place.parentIdentifier).toBe(setSpecs[0]);
  expect(
    (await readDc(record, { identifier: setSpecs[0], setSpecs })).top.place.parentIdentifier,
  ).toBeUndefined();
});

test.each([
  'oai:archivesspace//repositories/2/resources/1',
  'oai:archivesspace:/repositories/2/archival_objects/9',
])('a record from ArchivesSpace, %s, gives its archive, level and script', async (identifier) => {
  const { description } = await readDc(
    { publisher: 'Special Collections', language: ['eng', 'Latn'] },
    { identifier, setSpecs: ['sponsor', 'file'] },
  );
  expect(description).toEqual({
    archive: 'Special Collections',
    level: 'file',
    language: { codes: ['eng'], scripts: ['Latn'] },
  });
});

test('only a web address is a page', async () => {
  expect((await readDc({ identifier: 'javascript:alert(1)' })).top.pageUrl).toBeUndefined();
});
