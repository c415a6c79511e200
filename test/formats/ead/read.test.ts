import { ELEMENTS } from '../../../src/description/elements.js';
import { ead } from '../../support/ead.js';
import { read } from '../reading.js';

const SECTIONS = {
  bioghist: 'creatorHistory',
  custodhist: 'archivalHistory',
  acqinfo: 'acquisition',
  scopecontent: 'scopeAndContent',
  appraisal: 'appraisal',
  accruals: 'accruals',
  arrangement: 'arrangement',
  accessrestrict: 'accessConditions',
  userestrict: 'reproductionConditions',
  phystech: 'physicalCharacteristics',
  otherfindaid: 'findingAids',
  originalsloc: 'originals',
  altformavail: 'copies',
  relatedmaterial: 'relatedUnits',
  bibliography: 'publicationNote',
  odd: 'note',
  processinfo: 'archivistNote',
};
const sections = Object.keys(SECTIONS)
  .map((name) => `<${name}><p>In ${name}</p></${name}>`)
  .join('');

const EVERYTHING = {
  ...Object.fromEntries(Object.entries(SECTIONS).map(([name, key]) => [key, `In ${name}`])),
  referenceCode: 'F/1',
  title: 'Fondo Ruiz',
  dates: [{ text: '1900-1950', start: '1900', end: '1950', type: 'inclusive' }],
  level: 'fonds',
  extent: '3 cajas',
  creators: [{ name: 'Ruiz, Ana', kind: 'person' }],
  language: { codes: ['spa'], scripts: ['Latn'] },
  rules: 'ISAD(G)',
  descriptionDates: '2020',
  findingAidId: 'ruiz',
};

const EAD_2002 = `<eadheader><eadid url="https://a.example/ruiz">ruiz</eadid>
  <profiledesc><descrules>ISAD(G)</descrules></profiledesc></eadheader>
  <archdesc level="fonds"><did><unitid>F/1</unitid><unittitle>Fondo Ruiz</unittitle>
  <unitdate type="inclusive" normal="1900/1950">1900-1950</unitdate><physdesc><extent>3 cajas</extent></physdesc>
  <origination><persname>Ruiz, Ana</persname></origination>
  <langmaterial><language langcode="spa" scriptcode="Latn">Español</language></langmaterial></did>
  ${sections}<processinfo><p><date>2020</date></p></processinfo></archdesc>`;

const EAD_3 = `<control><recordid instanceurl="https://a.example/ruiz">ruiz</recordid>
  <conventiondeclaration><citation>ISAD(G)</citation></conventiondeclaration>
  <maintenancehistory><maintenanceevent><eventdatetime standarddatetime="2020"/></maintenanceevent></maintenancehistory></control>
  <archdesc level="fonds"><did><unitid>F/1</unitid><unittitle>Fondo Ruiz</unittitle>
  <unitdatestructured unitdatetype="inclusive"><daterange><fromdate standarddate="1900">1900</fromdate>
  <todate standarddate="1950">1950</todate></daterange></unitdatestructured>
  <physdescstructured><quantity>3</quantity><unittype>cajas</unittype></physdescstructured>
  <origination><persname><part>Ruiz</part><part>Ana</part></persname></origination>
  <langmaterial><languageset><language langcode="spa">Español</language><script scriptcode="Latn"/></languageset></langmaterial>
  </did>${sections}</archdesc>`;

test.each([
  ['EAD 2002', 'urn:isbn:1-931666-22-9', EAD_2002],
  ['EAD 2002 without a namespace', undefined, EAD_2002],
  ['EAD3', 'http://ead3.archivists.org/schema/', EAD_3],
])('all 26 elements are read from %s', async (_, namespace, content) => {
  const { top, unmapped } = await read(
    `<ead${namespace ? ` xmlns="${namespace}"` : ''}>${content}</ead>`,
  );
  expect(ELEMENTS.filter(({ key }) => !(key in EVERYTHING))).toEqual([]);
  expect(top.description).toEqual(EVERYTHING);
  expect([top.namespace, top.pageUrl, unmapped]).toEqual([namespace, 'https://a.example/ruiz', {}]);
});

const describing = async (spec) => (await read(ead(spec))).description;
const outline = ({ units }) =>
  units.map(({ description, parentNumber, depth }) => [description.title, parentNumber, depth]);

describe('the tree', () => {
  const tree = (a, b) =>
    `<!DOCTYPE ead SYSTEM "ead.dtd"><ead><archdesc level="item"><did><unittitle>Top</unittitle></did><dsc>
     <${a} id="sc1031" level="file"><did><unittitle>c01 A</unittitle></did>
       <${b} level="fonds"><did><unittitle>B</unittitle></did></${b}></${a}>
     <${a}><did><unittitle>C</unittitle></did></${a}></dsc></archdesc></ead>`;

  test.each([
    ['c', 'c'],
    ['c01', 'c02'],
    ['c11', 'c12'],
  ])('is the same from %s and %s, whatever the levels', async (a, b) => {
    const result = await read(tree(a, b));
    expect(outline(result)).toEqual([
      ['Top', undefined, 0],
      ['c01 A', 0, 1],
      ['B', 1, 2],
      ['C', 0, 1],
    ]);
    expect(result.units.map(({ description }) => description.level)).toEqual([
      'item',
      'file',
      'fonds',
      undefined,
    ]);
    expect(result.units[1].xmlId).toBe('sc1031');
  });
});

describe('dates', () => {
  test.each([
    ['1901', '1901', '1901'],
    ['1901-02', '1901-02', '1901-02'],
    ['19010203', '1901-02-03', '1901-02-03'],
    ['19010203/190204', '1901-02-03', '1902-04'],
    ['0001/2999', '0001', '2999'],
    ['2016-00-00', '2016', '2016'],
  ])('take their range from the normal form %s', async (normal, start, end) => {
    expect(
      (await describing({ did: `<unitdate normal="${normal}">then</unitdate>` })).dates,
    ).toEqual([{ text: 'then', start, end }]);
  });

  test('all survive in order with their types, also from inside a title', async () => {
    const did =
      '<unitdate type="bulk" normal="junk">ca. 1930</unitdate><unitdate datechar="accumulation">s.f.</unitdate>';
    const { title, dates } = await describing({ title: 'Actas<unitdate>1925</unitdate>', did });
    expect(title).toBe('Actas 1925');
    expect(dates).toMatchObject([
      { text: '1925' },
      { text: 'ca. 1930', type: 'bulk', start: '1930' },
      { text: 's.f.', event: 'accumulation' },
    ]);
  });
});

describe('text', () => {
  test('keeps its words and spaces through inline markup and entities', async () => {
    const title =
      'Ruiz <emph>&amp;</emph> <persname>C&iacute;a</persname>,\n  a &lt; b<emph>is</emph>';
    expect((await describing({ title })).title).toBe('Ruiz & Cía, a < bis');
  });

  test('keeps paragraphs, lists and links, and sends nested sections to their own element', async () => {
    const body = `<scopecontent><head>Alcance</head><p>See <extref href="https://a.example/">this</extref>.</p>
      <list><item>One</item><item>Two</item></list><arrangement><p>By date</p></arrangement></scopecontent>`;
    expect(await describing({ body })).toMatchObject({
      scopeAndContent: 'See this (https://a.example/).\n\nOne\nTwo',
      arrangement: 'By date',
    });
  });

  test('keeps the parts of a physical description together', async () => {
    const did =
      '<physdesc><extent unit="cajas">3</extent><dimensions>20 cm</dimensions></physdesc><physdesc>1 plano</physdesc>';
    expect((await describing({ did })).extent).toBe('3 cajas; 20 cm\n\n1 plano');
  });

  test('keeps a link out of a code or a title, and beside them', async () => {
    const link = (name) => `<extptr href="https://a.example/${name}"/>`;
    const { top } = await read(ead({ code: `${link('c')}9FI`, title: `Fotos${link('t')}` }));
    expect(top.description).toMatchObject({
      referenceCode: '9FI',
      title: 'Fotos',
      otherIdentifiers: [{ value: 'https://a.example/c' }, { value: 'https://a.example/t' }],
    });
    expect(top.pageUrl).toBe('https://a.example/c');
  });
});

test('an internal address of ArchivesSpace is not taken for a reference code', async () => {
  const { units } = await read(
    ead({ children: [{ did: '<unitid type="aspace_uri">/repositories/2/x</unitid>' }] }),
  );
  expect(units[1].description).toEqual({
    otherIdentifiers: [{ value: '/repositories/2/x', label: 'aspace_uri' }],
  });
});

test('access points, containers and digital objects are read, and the rest is counted', async () => {
  const { description, unmapped } = await read(
    ead({
      did: '<container type="caja">4</container><dao href="https://a.example/1.jpg"/><physloc>A</physloc><physloc>B</physloc>',
      body: '<controlaccess><subject>Minas</subject><geogname>León</geogname><famname>Ruiz</famname><genreform>Planos</genreform></controlaccess><prefercite/>',
    }),
  );
  expect(description).toMatchObject({
    archive: 'Archivo de Prueba',
    containers: [{ value: '4', label: 'caja' }],
    digitalObjects: [{ url: 'https://a.example/1.jpg' }],
    subjects: ['Minas'],
    places: ['León'],
    names: [{ name: 'Ruiz', kind: 'family' }],
    genres: ['Planos'],
  });
  expect(unmapped).toEqual({ physloc: 2, prefercite: 1 });
});

describe('audience="internal"', () => {
  test('keeps sections, paragraphs and single words out of the description, and apart', async () => {
    const { top } = await read(
      ead({
        title: 'Caso <persname audience="internal">SECRET</persname>',
        did: '<dao audience=" Internal" href="https://a.example/SECRET"/>',
        body: '<acqinfo audience="internal"><p>SECRET gift</p></acqinfo><odd><p>Open</p><p audience="internal">SECRET</p></odd>',
      }).replace('<eadid>', '<eadid audience="internal" url="https://a.example/SECRET">'),
    );
    expect(JSON.stringify({ ...top, internal: undefined })).not.toContain('SECRET');
    expect(top).toMatchObject({
      draft: false,
      description: { title: 'Caso', note: 'Open' },
      internal: { acquisition: 'SECRET gift' },
    });
  });

  test.each([
    ['<ead', [true, false]],
    ['<archdesc', [true, false]],
    ['<dsc', [false, true]],
    ['<c', [false, true]],
    ['<c><did', [false, true]],
    ['<eadheader', [false, false]],
  ])('on %s> makes drafts of %j', async (tag, drafts) => {
    const { units } = await read(
      ead({ children: ['A'] }).replace(tag, `${tag} audience="internal"`),
    );
    expect(units.map(({ draft }) => draft)).toEqual(drafts);
  });
});

test('the publication status of AtoM marks a draft, and is no note', async () => {
  const { top } = await read(ead({ body: '<odd type="publicationStatus"><p>Borrador</p></odd>' }));
  expect([top.draft, top.description.note]).toEqual([true, undefined]);
});

test.each([
  ['\n<ead><eadheader/></ead>', 'line 2: <ead> has no <archdesc>'],
  ['<ead><archdesc/>\n<archdesc/></ead>', 'line 2: a second <archdesc>'],
  [
    '<TEI xmlns="urn:tei"><unclosed>',
    'line 1: the root element <TEI> in the namespace urn:tei is of no format',
  ],
])('%j is refused with its line', async (xml, message) => {
  await expect(read(xml)).rejects.toThrow(message);
});

test('many paragraphs that together pass the limit on text are refused', async () => {
  const limits = { depth: 200, entityExpansion: 1, text: 1000 };
  const xml = ead({ body: `<odd>${'<p>0123456789</p>'.repeat(100)}</odd>` });
  await expect(read(xml, { limits })).rejects.toThrow('LEGAJO_MAX_TEXT_LENGTH');
});
