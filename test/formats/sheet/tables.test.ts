import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import writeExcelFile from 'write-excel-file/node';
import { meaningOf } from '../../../src/formats/inventory/headings.js';
import { recogniseHeading } from '../../../src/formats/inventory/kinds.js';
import { VOCABULARY } from '../../../src/formats/inventory/vocabulary.js';
import { readTables } from '../../../src/formats/sheet/tables.js';
import { csvRows } from '../../../src/platform/csv.js';
import { workbook, workbookParts, zip } from '../../support/workbook.js';

const folder = mkdtempSync(path.join(tmpdir(), 'legajo-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function read(content, options = {}) {
  const file = path.join(folder, 'sheet');
  writeFileSync(file, content);
  const [rows, warnings] = [[], []];
  const warn = (notice) => warnings.push(notice);
  const all = { recognise: recogniseHeading, fileBytes: 1e9, warn, ...options };
  for await (const table of readTables(file, all)) {
    for await (const row of table.rows) rows.push(row);
  }
  return {
    cells: rows.map(({ cells }) => cells),
    numbers: rows.map(({ number }) => number),
    warnings,
  };
}

const refusal = (key, place = {}) => ({ notices: [{ key, ...place }] });

describe('a CSV file', () => {
  const cells = [
    ['007', 'Peñón, “río”; 5 €'],
    ['8', 'Dos\nlíneas'],
  ];
  const text = (separator = ',', end = '\n') =>
    ['Código|Título', '007|"Peñón, “río”; 5 €"', '8|"Dos\nlíneas"']
      .join(end)
      .replaceAll('|', separator);

  test.each([
    ['UTF-8', text()],
    ['UTF-8 with a mark', `\uFEFF${text()}`],
    ['UTF-16', iconv.encode(text('\t', '\r\n'), 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16 without a mark', iconv.encode(text(), 'utf-16be')],
    ['Windows-1252', iconv.encode(text(';'), 'windows-1252')],
    ['old Mac line ends', text(',', '\r')],
    ['spaces after separators', text(', ')],
    ['a sep= line', `sep=;\r\n${text(';')}`],
    ['a title with other separators in it', `Fondo, serie, y más\n\n${text(';')}\n;\n  \n`],
    ['a repeated header', `${text()}\nCódigo,Título\n`],
    ['numbers above the names', `3.1.1,3.1.2\n${text()}`],
  ])('reads the same with %s', async (_, content) => {
    expect(await read(content)).toMatchObject({ cells, warnings: [] });
  });

  test.each(['macintosh', 'cp850'])('is read in %s, with a warning', async (encoding) => {
    expect(await read(iconv.encode('Título\nDonación de Muñoz\n', encoding))).toMatchObject({
      cells: [['Donación de Muñoz']],
      warnings: [{ values: { encoding } }],
    });
  });

  test('keeps the dashes and apostrophes of Windows', async () => {
    const title = 'Smith’s mill—the weir–race';
    expect((await read(iconv.encode(`Title\n${title}`, 'windows-1252'))).cells).toEqual([[title]]);
  });

  test('may have its first accent far down, or two encodings', async () => {
    const late = iconv.encode(`Title\n${`${'a'.repeat(999)}\n`.repeat(100)}Año`, 'windows-1252');
    expect((await read(late)).cells.at(-1)).toEqual(['Año']);
    const mixed = Buffer.concat([Buffer.from('Título\nMás\n'), Buffer.from('Año', 'latin1')]);
    expect((await read(mixed)).cells).toEqual([['Más'], ['Año']]);
    const quoted = Buffer.concat([Buffer.from('Title\n“S'), Buffer.of(0xed, 0x94)]);
    expect((await read(quoted)).cells).toEqual([['“Sí”']]);
  });

  test('may start with the letters that a ZIP archive does', async () => {
    expect((await read('PK\tTitle\n1\ta')).cells).toEqual([['1', 'a']]);
  });

  test('numbers its rows as a spreadsheet does', async () => {
    expect((await read('sep=,\nInventario\n\nTitle\n"a\nb"\n\nc')).numbers).toEqual([4, 6]);
  });

  test('keeps quotation marks inside a text, and unwraps ="007"', async () => {
    const { cells } = await read('Code,Title\n="007",A 12" disc\n2,"Hola" dijo');
    expect(cells.flat()).toEqual(['007', 'A 12" disc', '2', '"Hola" dijo']);
  });

  test.each([
    ['an open quote', 'Code,Title\n1,a\n2,"b\n3,c', refusal('sheets.file.openQuote', { row: 3 })],
    [
      'one that swallows rows',
      'Code,Title\n1,"a\n2,"b"\n',
      refusal('sheets.file.openQuote', { row: 2 }),
    ],
    ['a cell too many', 'Code,Title\n1,a\n2,b, c', refusal('sheets.file.wideRow', { row: 3 })],
    [
      'Cyrillic bytes',
      iconv.encode('Title\nПисьма отца', 'cp1251'),
      refusal('sheets.file.unknownEncoding'),
    ],
    ['an .xls file', Buffer.from('d0cf11e0a1b11ae1', 'hex'), refusal('sheets.file.oldExcel')],
    ['an .ods file', zip({ 'content.xml': '<a/>' }), refusal('sheets.file.otherWorkbook')],
    [
      'a cut workbook',
      workbook({ A: [['Title']] }).subarray(0, 99),
      refusal('sheets.file.damaged'),
    ],
  ])('is refused with %s', async (_, content, expected) => {
    await expect(read(content)).rejects.toMatchObject(expected);
  });

  test('is refused at a row that never ends', async () => {
    const limits = { text: 1000, depth: 200, entityExpansion: 0 };
    await expect(read(`Title\na\n"${'b'.repeat(2e6)}`, { limits })).rejects.toMatchObject(
      refusal('sheets.file.longRow', { row: 3 }),
    );
  });

  test('gives back any text that was written with the formula guard', async () => {
    const unit = fc.constantFrom(...`'=+-@",;\t\n a1ñ＝`);
    const cell = fc.string({ unit }).map((value) => value.trim());
    const property = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 20 }),
      async (pairs) => {
        const rows = pairs.map((pair, index) => [`r${index}`, ...pair]);
        const written = csvRows([['Id', 'Title', 'Note'], ...rows]);
        expect((await read(written)).cells).toEqual(rows);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 20 });
  });
});

describe('a workbook', () => {
  test('from another program gives its texts, numbers and dates', async () => {
    const date = { value: new Date(Date.UTC(1950, 1, 3)), type: Date, format: 'dd/mm/yyyy' };
    const rows = [
      ['Code', 'Title', 'Date'],
      [{ value: 7, format: '000' }, 'A & B', date],
    ];
    const { cells } = await read(await writeExcelFile(rows).toBuffer());
    expect(cells).toEqual([['007', 'A & B', '1950-02-03']]);
  });

  test.each([
    [0.1 + 0.2, '0.3'],
    [[1.1, '0.00'], '1.10'],
    [[1950, '#,##0'], '1950'],
    [[18323, 'mmm-yy'], '1950-03'],
    [[-20000, 'd/m/yyyy'], '1845-03-28'],
    [[19500301, 'd/m/yyyy'], '19500301'],
    [[0, 'd/m/yyyy'], '0'],
    [[45.5 / 1440, 'mm:ss'], '45:30'],
    [[18323.75, 'm/d/yy h:mm'], '1950-03-01'],
    [{ type: 'd', xml: '<v>1850-03-01T00:00:00</v>' }, '1850-03-01'],
    [{ type: 'str', xml: '<f>A1</f><v>a_x000D_b</v>' }, 'a\rb'],
    [
      { type: 'inlineStr', xml: '<is><r><t>a </t></r><r><t>b</t></r><rPh><t>c</t></rPh></is>' },
      'a b',
    ],
  ])('shows the cell %j as %j', async (cell, text) => {
    const { cells, numbers } = await read(workbook({ A: [[null, 'Title'], [], [null, cell]] }));
    expect([cells, numbers]).toEqual([[['', text]], [3]]);
  });

  test('may count its dates from 1904', async () => {
    const file = workbook({ A: [['Date'], [[1, 'd/m/yyyy']]] }, { is1904: true });
    expect((await read(file)).cells).toEqual([['1904-01-02']]);
  });

  test('tells of hidden worksheets and failed formulas', async () => {
    const failed = { type: 'e', xml: '<v>#N/A</v>' };
    const file = workbook({ '.old': [['Title'], ['a']], B: [['Title'], [failed], ['b']] });
    expect(await read(file)).toMatchObject({
      cells: [['b']],
      warnings: [{ worksheet: '.old' }, { worksheet: 'B', row: 2, column: 'A' }],
    });
  });

  test('is refused if a worksheet, a text or a byte was lost', async () => {
    const parts = workbookParts({ A: [['Title'], ['a']], B: [['Title'], ['b']] });
    const without = (lost) =>
      zip(Object.fromEntries(Object.entries(parts).filter(([name]) => name !== lost)));
    const changed = zip(parts);
    changed[changed.indexOf('PK\x01\x02') + 16] ^= 1;

    for (const [file, detail] of [
      [without('xl/1.xml'), 'xl/1.xml is missing'],
      [without('xl/strings.xml'), 'xl/0.xml: the text of A1 is missing'],
      [changed, 'xl/0.xml: wrong checksum'],
    ]) {
      await expect(read(file)).rejects.toMatchObject(
        refusal('sheets.file.damaged', { values: { detail } }),
      );
    }
  });

  test('counts on past a row number that no worksheet has', async () => {
    const parts = workbookParts({ A: [['Title'], ['a']] });
    parts['xl/0.xml'] = parts['xl/0.xml'].replace('r="2"', 'r="1e30"');
    expect((await read(zip(parts))).numbers).toEqual([2]);
  });

  test('may have more text than is kept in memory', async () => {
    const rows = Array.from({ length: 60 }, (_, index) => [`ñ${index}${'x'.repeat(1e5)}`]);
    expect((await read(workbook({ A: [['Title'], ...rows] }))).cells).toEqual(rows);
  });

  test('is refused if it unpacks too far', async () => {
    const long = workbook({ A: [['Title'], ['x'.repeat(5000)]] });
    const tooLarge = refusal('sheets.file.unpacksTooLarge');
    await expect(read(long, { fileBytes: 4000 })).rejects.toMatchObject(tooLarge);

    const again = Array(100).fill([{ type: 's', xml: '<v>1</v>' }]);
    const repeated = workbook({ A: [['Title'], ['x'.repeat(5000)], ...again] });
    await expect(read(repeated, { fileBytes: 100_000 })).rejects.toMatchObject(tooLarge);

    await expect(read(zip({ a: Buffer.alloc(3e7) }))).rejects.toMatchObject(
      refusal('sheets.file.tooCompressed'),
    );
  });
});

describe('a heading', () => {
  test.each([
    ['TÍTULO', 'title'],
    ['3.1.2', 'title'],
    ['3.1.2 Título', 'title'],
    ['Title (ISAD 3.1.2) *', 'title'],
    ['Parent_Id', 'parent'],
    ['codigo_referencia', 'referenceCode'],
    ['Fecha(s)', 'dates'],
    ['3.1.3 Fecha (inicio)', 'start'],
    ['3.7.3 Fecha', 'descriptionDates'],
    ['Nombre del o de los productor(es)', 'creators'],
    ['Scope & Content', 'scopeAndContent'],
    ['Materia 2', 'subjects'],
    ['xLevel', undefined],
  ])('such as %s stands for %s', (heading, field) => {
    expect(meaningOf(heading)?.field).toBe(field);
  });

  test('never stands for two fields', () => {
    const misread = Object.entries(VOCABULARY).flatMap(([field, names]) =>
      names.split(', ').filter((name) => meaningOf(name)?.field !== field),
    );
    expect(misread).toEqual([]);
  });
});
