import iconv from 'iconv-lite';
import { findAnyArchive } from '../../../src/catalog/archives/directory.js';
import { positionsAmong } from '../../../src/catalog/import/place-rows.js';
import { sheetTemplate } from '../../../src/catalog/import/template.js';
import { writeCatalog } from '../../../src/catalog/write/writer.js';
import { readDescriptions } from '../../../src/library/read.js';
import { ead } from '../../support/ead.js';
import { startLegajo } from '../../support/legajo.js';
import { exported, outline } from '../../support/round-trip.js';
import { workbook } from '../../support/workbook.js';

let legajo;
beforeAll(async () => (legajo = await startLegajo()));
afterAll(() => legajo.close());

async function empty() {
  const ids = await legajo.db('units').whereNull('parent_id').pluck('id');
  await writeCatalog(legajo.db, (writer) => writer.remove(ids));
  await legajo.db.raw(`delete from sheets; delete from outlines; delete from finding_aids;
                       delete from former_identifiers`);
}
beforeEach(empty);

/** A sheet is given as its content, or as lines with " / " between them. */
async function load(sheet, options = {}) {
  const content = typeof sheet === 'string' ? sheet.replaceAll(' / ', '\n') : sheet;
  const name = options.name ?? 'sheet.csv';
  return legajo.importFiles([await legajo.write(content, name)], { ...options, name });
}

/** The catalogue as "Fonds(Series(Item) Series)". */
async function tree(given?: object[]) {
  const units = given ?? (await legajo.units());
  const under = (id) =>
    units
      .filter(({ parentId }) => parentId === id)
      .map(show)
      .join(' ');
  const show = ({ id, title }) => (under(id) ? `${title}(${under(id)})` : title);
  return under(null);
}

const byTitle = async () =>
  Object.fromEntries((await legajo.units()).map((unit) => [unit.title, unit]));
const counts = ({ created, updated, unchanged, deleted }) => [created, updated, unchanged, deleted];
const said = ({ warnings }) => warnings.join('\n');

describe('the hierarchy', () => {
  test.each([
    [
      'parent ids, children first',
      'Id,Parent_Id,Title / 3,2,c / 2,1.0,b / 1,,a / 4,1,d',
      'a(b(c) d)',
    ],
    ['parent codes', 'Código,Padre,Título / X,,a / Y,x,b', 'a(b)'],
    [
      'an identifier beside a code',
      'Identificador,Padre,Signatura,Título / 1,,X,a / 2,1,Y,b',
      'a(b)',
    ],
    [
      'codes alone, children first',
      'Código,Título / F/1/007,c / F/10,d / F/1,b / F,a',
      'a(d b(c))',
    ],
    [
      'levels alone',
      'Nivel,Título / Fondo,a / Sección,b / Serie,c / ,d / SERIES,e / Item,f / Fonds,g',
      'a(b(c(d) e(f))) g',
    ],
    ['numbered levels', 'Level,Title / 1,a / 2,b / 3,c / 2,d', 'a(b(c) d)'],
    [
      'levels, where codes pass over the series',
      'Código,Nivel,Título / F,Fondo,a / F/S1,Serie,b / F/001,Expediente,c',
      'a(b(c))',
    ],
    [
      'codes, where they leave a series',
      'Code,Level,Title / F,Fonds,a / F/1,Series,b / F/1/1,Item,c / F/2,Item,d',
      'a(b(c) d)',
    ],
    [
      'levels, where codes repeat',
      'Code,Level,Title / A,Fonds,a / 1,Series,b / 1.1,File,c / B,Fonds,d / 1,Series,e / 1.1,File,f',
      'a(b(c)) d(e(f))',
    ],
    [
      'a column for each level',
      'Fondo,Serie,Título / F,S,a / ,,b / ,T,c / F,S,d / G,S,e',
      'F(S(a b d) T(c)) G(S(e))',
    ],
    [
      'such columns, with rows for them',
      'Fondo,Serie,Nivel,Título / F,,Fondo,F / F,,Serie,S / F,S,Documento,a',
      'F(S(a))',
    ],
    ['columns, in a list with no titles', 'Serie,Caja,Descripción / S,1,a / ,2,b', 'S(a b)'],
    ['nothing, among items', 'Code,Level,Title / A-5,Item,a / A-5.1,Item,b', 'a b'],
    ['nothing: a flat list', 'Signatura,Título / 12,a / 12 bis,b / 13,c', 'a b c'],
    [
      'blank parents in AtoM',
      'legacyId,parentId,title,levelOfDescription / 1,,a,Fonds / 2,,b,Item',
      'a b',
    ],
    [
      'a slug, which wins over an id',
      'legacyId,parentId,qubitParentSlug,slug,title / 1,,,one,a / 2,,,two,b / 3,1,two,,c',
      'a b(c)',
    ],
  ])('comes from %s', async (_, sheet, expected) => {
    await load(sheet);
    expect(await tree()).toBe(expected);
    expect((await load(sheet)).unchanged).toBe((await legajo.units()).length);
    expect(await tree(await readDescriptions(sheet.replaceAll(' / ', '\n')))).toBe(expected);
  });

  test('reaches parents in the catalogue by id, slug, former id and code', async () => {
    await load('legacyId,slug,identifier,title,publicationStatus / 77,the-mill,MOL,a,Draft');
    const { a } = await byTitle();
    await load(`Parent,Title / ${a.id},b / MOL,c / 77,d`, { name: 'b.csv' });
    await load('qubitParentSlug,title / the-mill,e', { name: 'c.csv' });
    const report = await load('Código,Título / MOL/9,f', { name: 'd.csv' });
    expect(await tree()).toBe('a(b c d e f)');
    expect(said(report)).toContain(`row 2: it goes under "a" (${a.id})`);
  });

  test('is not guessed across archives', async () => {
    await load('Id,Code,Title,Archive / 7,MOL,a,Archivo A');
    await load('Code,Title,Archive / MOL/1,b,Archivo B', { name: 'b.csv' });
    await load('Parent,Title / 7,c', { name: 'c.csv', archive: 'Archivo B' });
    expect(await tree()).toBe('a b c');
  });

  test('leaves a row with an unknown parent at the top, until that is corrected', async () => {
    const report = await load('Id,Parent,Title / 1,,a / 2,9,b');
    expect(said(report)).toContain('row 3: its parent "9" is not in the file');
    expect(counts(await load('Id,Parent,Title / 1,,a / 2,1,b'))).toEqual([0, 1, 1, 0]);
    expect(await tree()).toBe('a(b)');
  });

  test.each([
    ['Id,Parent,Title / 1,,a / 2,2,b', 'row 3: it names itself as its parent'],
    [
      'Id,Parent,Title / 9,1,z / 1,3,a / 2,1,b / 3,2,c',
      'row 3: the parents of rows 3, 5, 4 form a cycle',
    ],
    ['Id,Title / 1,a /  / 1,b', 'row 4: the id "1" is already that of row 2'],
    [
      'Code,Parent,Title / X,,a / X,,b / Y,X,c',
      'row 4: its parent "X" is the code of several rows',
    ],
  ])('of %s is refused by row, in a dry run too', async (sheet, reason) => {
    const [dry, real] = [await load(sheet, { dryRun: true }), await load(sheet)];
    expect(real.files[0].reason).toContain(reason);
    expect(dry).toEqual(real);
    expect(await tree()).toBe('');
  });

  test('has a limit to its depth', async () => {
    const rows = Array.from({ length: 210 }, (_, at) => `${at + 1},${at},t`);
    expect(said(await load(['Id,Parent,Title', ...rows].join('\n')))).toContain('limit of 200');
  });

  test('spans the worksheets of a workbook', async () => {
    const header = ['Id', 'Parent', 'Title'];
    const report = await load(
      workbook({
        Léeme: [['Instrucciones']],
        A: [header, [1, null, 'a'], [2, 1, 'b']],
        B: [header, [1, null, 'c'], [3, 1, 'd'], [4, 2, 'e']],
      }),
    );
    expect(await tree()).toBe('a(b(e)) c(d)');
    expect(said(report)).toContain('worksheet "Léeme"');
  });

  test('gives new rows positions that no sibling from elsewhere has', () => {
    const [first, added, second, last] = positionsAmong(
      ['a0', null, 'a2', null],
      ['a0', 'a1', 'a2', 'a3'],
    );
    expect([first, second, added > 'a0' && added < 'a1', last > 'a3']).toEqual([
      'a0',
      'a2',
      true,
      true,
    ]);
  });
});

describe('the cells', () => {
  test('of AtoM line up by position, and piped values are trimmed', async () => {
    const sheet = [
      'legacyId,title,subjectAccessPoints,eventDates,eventTypes,eventStartDates,eventEndDates,eventActors,generalNote,language,physicalObjectLocation',
      '1,A | B, x; y | z ,[190-?]|NULL|NULL,Creation|Accumulation|Publication,1900|2016-00-00,1909|2016-00-00,NULL|Ana|Luis,n|m,es|en,Vault',
    ].join('\n');
    const [dry, real] = [await load(sheet, { dryRun: true }), await load(sheet)];
    expect([counts(dry), dry.warnings]).toEqual([counts(real), real.warnings]);
    expect((await legajo.units())[0]).toMatchObject({
      title: 'A | B',
      subjects: ['x; y', 'z'],
      dates: [
        { text: '[190-?]', start: '1900', end: '1909' },
        { text: '2016', start: '2016', end: '2016', event: 'accumulation' },
      ],
      creators: [{ name: 'Ana' }],
      names: [{ name: 'Luis' }],
      note: 'n\n\nm',
      language: { codes: ['spa', 'eng'] },
      internal: { containers: [{ value: 'Vault' }] },
    });
  });

  test('of a plain sheet are read as people fill them', async () => {
    const report = await load(
      'Signatura,TÍTULO,Fecha inicial,Fecha final,Materias,Idioma,Caja,Estado,Color / 007,a,1900,31/01/1950,x; y,Español y latín,3,Bueno,rojo',
    );
    expect((await legajo.units())[0]).toMatchObject({
      referenceCode: '007',
      dates: [{ start: '1900', end: '1950-01-31' }],
      subjects: ['x', 'y'],
      language: { codes: ['spa', 'lat'] },
      containers: [{ label: 'Caja', value: '3' }],
      status: 'published',
    });
    expect(report.files[0].unmapped).toEqual({ Estado: 1, Color: 1 });
    expect(said(report)).toContain('Estado (1), Color (1)');
  });

  test('keep the text of a date that is ambiguous or not understood, and warn', async () => {
    const report = await load('Título,Fecha / a,03/04/1950 / b,18323 / c,s.f.');
    expect((await legajo.units()).map(({ dates }) => dates[0])).toEqual([
      { text: '03/04/1950', start: '1950', end: '1950' },
      { text: '18323' },
      { text: 's.f.' },
    ]);
    expect(report.warnings).toEqual([
      expect.stringContaining('row 2, column B (Fecha): the date "03/04/1950" is ambiguous'),
      expect.stringContaining('row 3, column B (Fecha): the date "18323" looks like'),
    ]);
  });

  test('of a total, or of dashes, describe nothing', async () => {
    const report = await load('Id,Parent,Title,Folios / ,-,, / 1,,a,3 / Total,1,,3');
    expect(await tree()).toBe('a');
    expect(said(report)).toContain('row 4: it describes nothing');
  });

  test('make a draft of a status that is not understood', async () => {
    await load('title,publicationStatus,descriptionStatus / a,Published,Draft / b,Secret, / c,,');
    expect((await legajo.units()).map(({ status }) => status)).toEqual([
      'published',
      'draft',
      'published',
    ]);
  });

  test('of two cultures under one legacyId make one description', async () => {
    const report = await load(
      'legacyId,parentId,identifier,title,scopeAndContent,culture / 1,,F,Mill,Deeds,en / 1,,G,Molino,Actas,es / 2,1,,b,,en',
    );
    expect(await tree()).toBe('Mill(b)');
    expect((await byTitle()).Mill).toMatchObject({
      referenceCode: 'F',
      otherTitles: ['Molino'],
      scopeAndContent: 'Deeds\n\nActas',
    });
    expect(said(report)).toMatch(/row 3: it translates row 2.*were ignored: identifier/);
  });

  test.each([
    ['culture,typeOfEntity,authorizedFormOfName / en,Person,Ana', 'a sheet of authority records'],
    ['legacyId,eventActorName,eventType / 1,Ana,Edited', 'a sheet of events'],
    ['accessionNumber,acquisitionDate,donorName,title / 1,2001,Ana,a', 'a sheet of accessions'],
    ['Código,X / Título,a / Fechas,1900 / Nivel,Fondo', 'headings run down the first column'],
    ['Fecha,Importe / 1900,3', 'no column is headed "Title"'],
    ['Title,Date', 'no rows'],
  ])('of %s are named as something else', async (sheet, reason) => {
    expect((await load(sheet)).files[0].reason).toContain(reason);
  });

  test.each(['en', 'es'])(
    'of the template in %s all have a place, however it is saved',
    async (locale) => {
      const template = sheetTemplate(locale);
      expect(await load(template)).toMatchObject({ created: 3, warnings: [] });
      expect((await legajo.units())[2]).toMatchObject({
        referenceCode: 'MOL/01/007',
        level: 'item',
        status: 'draft',
      });
      const [header, ...rows] = template.slice(1).trim().split('\r\n');
      const variant = ['Inventario', '', header.toUpperCase(), ...rows.reverse()].join('\r');
      const units = outline(await legajo.units());
      await empty();
      await load(iconv.encode(variant, 'windows-1252'));
      expect(outline(await legajo.units())).toEqual(units);
    },
  );
});

describe('another version of a sheet', () => {
  const atom = 'legacyId,parentId,identifier,title,repository';
  const mill = `${atom} / 1,,F,Mill,Archivo A / 2,1,,Letters, / 3,1,,Accounts, / 4,3,,Ledger,`;
  const bare =
    'Nivel,Título,Fecha / Fondo,Mill, / Serie,Letters, / Expediente,Weir dispute,1900 / Serie,Accounts,';

  test('that is identical moves nothing, under any name, though its children name no repository', async () => {
    await load(mill);
    await legajo.ageRecords();
    const state = async () => [
      await legajo.units(),
      await legajo.db('records').orderBy(['unit_id', 'prefix']),
    ];
    const before = await state();
    expect(counts(await load(mill, { name: 'copy.csv' }))).toEqual([0, 0, 4, 0]);
    expect(await state()).toEqual(before);
  });

  test.each([
    ['a new title', mill, mill.replace('Letters', 'Papers'), [0, 1, 3, 0]],
    ['a new title at the top', mill, mill.replace('Mill', 'Works'), [0, 1, 3, 0]],
    ['a new code at the top', mill, mill.replace(',F,', ',G,'), [0, 1, 3, 0]],
    ['a corrected archive', mill, mill.replace('Archivo A', 'Archivo B'), [0, 1, 3, 0]],
    ['a row moved', mill, mill.replace('4,3', '4,2'), [0, 1, 3, 0]],
    ['a row dropped', mill, mill.replace(' / 4,3,,Ledger,', ''), [0, 0, 3, 1]],
    [
      'a row inserted and the rest renumbered',
      mill,
      `${atom} / 1,,F,Mill,Archivo A / 2,1,,New, / 3,1,,Letters, / 4,1,,Accounts, / 5,4,,Ledger,`,
      [1, 0, 4, 0],
    ],
    [
      'another row under a dropped title',
      mill,
      mill.replace('4,3,,Ledger', '9,3,X,Ledger'),
      [1, 0, 3, 1],
    ],
    [
      'no ids, and a row inserted',
      bare,
      bare.replace('Exp', 'Expediente,New,1899 / Exp'),
      [1, 0, 4, 0],
    ],
    ['no ids, and a date changed', bare, bare.replace('1900', '1901'), [0, 1, 3, 0]],
    ['no ids, and a title corrected', bare, bare.replace('dispute', 'disputes'), [0, 1, 3, 0]],
    [
      'a flat list with a title changed',
      'Código,Título / 1,a / 2,b / 3,c',
      'Código,Título / 1,a / 2,x / 3,c',
      [0, 1, 2, 0],
    ],
    ['one row, retitled', 'Id,Code,Title / 1,F1,a', 'Id,Code,Title / 1,F1,b', [0, 1, 0, 0]],
    [
      'only further rows',
      mill,
      `${atom} / 1,,F,Mill,Archivo A / 2,1,P,Plans, / 3,1,M,Maps,`,
      [2, 0, 1, 0],
    ],
  ])('with %s keeps the ids', async (_, first, second, expected) => {
    await load(first);
    expect(counts(await load(second))).toEqual(expected);
  });

  test.each([
    [
      'another fonds under the same name',
      `${atom} / 1,,G,Farm,Archivo A / 2,1,,Letters, / 3,1,,Accounts,`,
      'sheet.csv',
    ],
    [
      'the same code for another fonds',
      `${atom} / 1,,F,Farm,Archivo A / 2,1,,Crops, / 3,1,,Herds,`,
      'sheet.csv',
    ],
    [
      'the same title for another fonds',
      `${atom} / 1,,G,Mill,Archivo A / 2,1,,Letters, / 3,1,,Accounts,`,
      'b.csv',
    ],
    [
      'the same rows in another archive',
      `${atom} / 1,,F,Mill,Archivo B / 2,1,,Letters, / 3,1,,Accounts,`,
      'b.csv',
    ],
    ['nothing but titles in common', 'Id,Title / 1,Mill / 2,Letters / 3,Letters', 'b.csv'],
  ])('is not %s, though it numbers its rows from 1 too', async (_, other, name) => {
    await load(mill);
    expect(counts(await load(other, { name }))).toEqual([3, 0, 0, 0]);
    expect(counts(await load(mill))).toEqual([0, 0, 4, 0]);
  });

  test('is not one under another name that has only its top heading in common', async () => {
    await load('Id,Parent,Code,Title,Note / 1,,F,Mill,n / 2,1,A,a,');
    const report = await load('Id,Parent,Code,Title,Note / 1,,F,Mill,m / 2,1,B,b,', {
      name: 'b.csv',
    });
    expect(await tree()).toBe('Mill(a) Mill(b)');
    expect(said(report)).toContain('the descriptions that came from sheet.csv stay');
  });

  test('may come in parts, which do not delete each other', async () => {
    await load(mill);
    await load(`${atom} / 1,,F,Mill,Archivo A / 2,1,,Plans,`, { name: 'more.csv' });
    await load(mill.replace(' / 4,3,,Ledger,', ''));
    expect(await tree()).toBe('Mill(Letters Accounts Plans)');
  });

  test('that comes later in one import holds, and then nothing moves', async () => {
    const versions = [mill, mill.replace('Letters', 'Papers')].map((sheet, at) =>
      legajo.write(sheet.replaceAll(' / ', '\n'), `v${at}.csv`),
    );
    const paths = await Promise.all(versions);
    await legajo.importFiles(paths);
    expect(counts(await legajo.importFiles(paths))).toEqual([0, 0, 4, 0]);
  });

  test('under another name deletes within its own fonds only', async () => {
    await load('Code,Title / A,a / A/1,b / A/2,c / A/3,d / B,e');
    const report = await load('Code,Title / A,a / A/1,b / A/2,c', { name: 'part.csv' });
    expect(await tree()).toBe('a(b c) e');
    expect(said(report)).toContain('has no row now, and was kept');
  });

  test('keeps what holds rows from elsewhere, and gives a returning row its id', async () => {
    await load(mill);
    const { Letters, Ledger } = await byTitle();
    await load(`Parent,Title / ${Letters.id},Note`, { name: 'b.csv' });
    await load(`${atom} / 1,,F,Mill,Archivo A / 3,1,,Accounts,`);
    expect(await tree()).toBe('Mill(Letters(Note) Accounts)');
    await load(mill);
    expect((await byTitle()).Ledger.id).toBe(Ledger.id);
  });

  test('can be declared, or denied', async () => {
    const { files } = await load(mill);
    const short = `${atom} / 1,,Z,Works,`;
    expect(counts(await load(mill, { replaces: null, dryRun: true }))).toEqual([4, 0, 0, 0]);
    expect(counts(await load(short, { replaces: files[0].id, name: 'b.csv' }))).toEqual([
      0, 1, 0, 3,
    ]);
  });

  test('keeps to the scope of whoever imports it', async () => {
    await load(mill);
    const edited = mill.replace('Letters', 'Papers');
    expect(said(await load(edited, { scope: { archiveIds: ['other'] } }))).toContain(
      'not one of yours',
    );
    expect(said(await load(edited, { scope: { draftsOnly: true } }))).toContain('only on drafts');
  });
});

test("AtoM's sources, and its events' notes and places, are kept", async () => {
  await load(
    'legacyId,title,sources,archivistNote,eventDescriptions,eventPlaces / 1,a,Deeds,By Ana,NULL|Undated,Soria|NULL',
  );
  expect(await legajo.units()).toMatchObject([
    { archivistNote: 'By Ana\n\nDeeds', note: 'Undated', places: ['Soria'] },
  ]);
});

test('a row without a status does not publish what was withdrawn', async () => {
  await load('Code,Title,Publication status / M,a,Withdrawn');
  await load('Code,Title,Notes / M,a,n');
  expect(await legajo.units()).toMatchObject([{ note: 'n', status: 'withdrawn' }]);
});

describe('an export', () => {
  const formulas = ['=SUM(A1)', '+34 555', '- note', '@home', "'=quoted", '="007"', 'NULL', 'a|b'];

  test('guards formulas, and comes back unchanged in an empty catalogue', async () => {
    await legajo.importXml(ead({ code: '007', children: formulas }));
    const [units, csv] = [outline(await legajo.units()), await exported(legajo, 'csv')];
    expect(csv).not.toMatch(/(^|,)"?[=+\-@]/m);
    await empty();
    await load(csv);
    expect(outline(await legajo.units())).toEqual(units);
  });

  test('of a branch updates it in place, and may have only some columns', async () => {
    await load(
      'Nivel,Título,Productor,Archivo,Notas / Fondo,a,Ana,Archivo A, / Serie,b,,,n / Documento,c,,, / Serie,d,,,',
    );
    const { b } = await byTitle();
    const csv = await exported(legajo, 'csv', b.id);
    expect(counts(await load(csv.replace(',c,', ',x,'), { name: 'b.csv' }))).toEqual([0, 1, 1, 0]);
    await load(`Id,Title / ${b.id},y`, { name: 'c.csv' });
    expect(await tree()).toBe('a(y(x) d)');
    expect((await byTitle()).y.note).toBe('n');
  });
});

test('what AtoM and ArchivesSpace called a unit is remembered', async () => {
  await load('legacyId,slug,title / 445,the-mill,a');
  await legajo.importXml(`<ead><eadheader><eadid url="https://old.example/b">x</eadid></eadheader>
    <archdesc><did><unittitle>b</unittitle></did><dsc><c id="aspace_f00"><did><unittitle>c</unittitle>
    <unitid type="aspace_uri">/repositories/2/archival_objects/5</unitid></did></c></dsc></archdesc></ead>`);
  const { a, b, c } = await byTitle();
  expect((await legajo.db('former_identifiers').orderBy('kind')).map(Object.values)).toEqual([
    ['legacyId', '445', a.id],
    ['page', 'https://old.example/b', b.id],
    ['refId', 'f00', c.id],
    ['slug', 'the-mill', a.id],
    ['uri', '/repositories/2/archival_objects/5', c.id],
  ]);
});

test("AtoM's repository sheet describes archives, for those who may", async () => {
  const sheet =
    'legacyId,authorizedFormOfName,otherFormsOfName,city,email,culture / 1,Archivo Z,AZ | Zeta,Soria,a@x.example o b@x.example,es / 1,Z Archive,,,,en';
  expect(said(await load(sheet, { scope: {} }))).toContain('your account may not');
  expect(counts(await load(sheet))).toEqual([1, 0, 0, 0]);
  expect((await findAnyArchive(legajo.db, 'archivo-z')).profile).toEqual({
    otherNames: 'AZ\nZeta',
    parallelNames: 'Z Archive',
    city: 'Soria',
    contactPersons: 'a@x.example o b@x.example',
  });
  expect(counts(await load(sheet))).toEqual([0, 0, 1, 0]);
  expect(counts(await load(sheet.replace('Soria', 'Teruel')))).toEqual([0, 1, 0, 0]);
});
