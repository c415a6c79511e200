import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { sheetTemplate } from '../../src/catalog/import/template.js';
import { parseDateText } from '../../src/description/dates/parse.js';
import { formatIsoRange, parseIsoRange } from '../../src/description/dates/range.js';
import { faultIn } from '../../src/description/validate.js';
import { atomRow, COLUMNS } from '../../src/formats/atom/write.js';
import { kindOfSheet, recogniseHeading } from '../../src/formats/inventory/kinds.js';
import { readInventory } from '../../src/formats/inventory/read.js';
import { FileRefusal, Notices } from '../../src/formats/notice.js';
import { ReadReport } from '../../src/formats/report.js';
import { SERVED_FORMATS, servedFormat } from '../../src/formats/served.js';
import { readTables } from '../../src/formats/sheet/tables.js';
import { findAliases } from '../../src/links/aliases/find.js';
import { importAliases } from '../../src/links/aliases/import.js';
import { readAliasRows } from '../../src/links/aliases/rows.js';
import { linkOf } from '../../src/links/link.js';
import { resolveLink } from '../../src/links/resolve.js';
import { checkRules } from '../../src/links/rules/check.js';
import { matcherOf } from '../../src/links/rules/match.js';
import { presetRules, PRESETS, presetText } from '../../src/links/rules/presets.js';
import { parseRules } from '../../src/links/rules/read.js';
import { unresolvedOf } from '../../src/links/unresolved.js';
import { csvRows } from '../../src/platform/csv.js';
import { Refusal } from '../../src/platform/refusal.js';
import { XmlError } from '../../src/xml/error.js';
import { documentsOf, FULL } from '../formats/descriptions.js';
import { marc } from '../formats/marc/record.js';
import { read } from '../formats/reading.js';
import { homeFor } from '../links/support.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { drill, DRILL_TIMEOUT, mutate } from '../support/mutations.js';
import { workbookParts, zip } from '../support/workbook.js';

let legajo: Legajo;
let home;
beforeAll(async () => {
  legajo = await startLegajo();
  home = homeFor(legajo);
});
afterAll(() => legajo.close());

const drilled = (name, run) => test(name, run, DRILL_TIMEOUT);

/** A drill whose every case is refused, or none, does not reach far enough. */
function expectBoth(outcomes) {
  expect(Object.keys(outcomes).sort()).toEqual(['read', 'refused']);
}

/** These concern no one place in a file. */
const OF_THE_WHOLE_FILE =
  /\.(damaged|zip|unknown(Format|Encoding)|no(Rows|Columns|Header)|more)$|\.kinds\.|TooLarge|tooCompressed/;

function refused(notices) {
  const isLocated = ({ key, line, worksheet, row }) =>
    (line ?? worksheet ?? row) !== undefined || OF_THE_WHOLE_FILE.test(key);
  if (!notices.some(isLocated)) throw new Error(`No place in ${JSON.stringify(notices)}`);
  return 'refused';
}

function refusedSheet(error) {
  if (!(error instanceof FileRefusal)) throw error;
  return refused(error.notices);
}

async function importing(content: Buffer) {
  const file = await legajo.write(content, 'mutant.csv');
  const [outcome] = (await legajo.importFiles([file], { dryRun: true })).files;
  return outcome.status === 'imported' ? 'read' : refused(outcome.notices);
}

describe('XML with a few changes', () => {
  const words = [
    ...['<![CDATA[', '<!--', '&#0;', '&#x110000;', '&eacute;', '&e;', '<c>', '<c/>', '<lb/>'],
    ...[' audience="internal"', ' xmlns="urn:x"', ' normal="0000/9999"', 'utf-16', 'shift_jis'],
  ];
  const files = ['local/gobernacion', 'local/arrizaleta', 'local/thackwray', 'remote/puerto'];
  const findingAids = files.map((name) => readFileSync(`samples/${name}.xml`));
  const withEntities = `<?xml version="1.0" encoding="ISO-8859-1"?>
    <!DOCTYPE ead [<!ENTITY a "Soto"><!ENTITY e "<emph>&a;</emph>"><!ENTITY o SYSTEM "o.xml">
    <!ATTLIST odd audience (internal|external) "internal">]>
    <ead><archdesc><did><unittitle>&e; &o;</unittitle></did><odd>&a;</odd></archdesc></ead>`;
  const record = marc([
    '001 77',
    '008 200101i19001950                    fre d',
    '100 1_ $aRuiz, Ana,$d1880-1950',
    '245 10 $aPapers,$f1900-1950,$g1920-1930.',
    '264 _0 $c1901',
    '583 1_ $aSorted$xSlowly',
    '650 _0 $aMines$zSpain',
    '856 42 $uhttps://a.example/ms4',
  ]);

  /** What was read is also served, in the next format, and must be read again. */
  let turn = 0;
  async function reading(xml) {
    const result = await read(xml, { identifier: 'oai:archive.example.org:top' }).catch((error) => {
      if (!(error instanceof XmlError && error.line > 0)) throw error;
    });
    if (!result) return 'refused';
    const format = SERVED_FORMATS[turn++ % SERVED_FORMATS.length];
    const { description, units } = result;
    for (const served of await documentsOf(format, description, units.at(-1).description)) {
      await read(served);
    }
    return 'read';
  }

  drilled('is read as a finding aid, or refused at a line', async () => {
    const samples = [...findingAids, Buffer.from(withEntities)];
    expectBoth(await drill({ samples, words, cases: 100 }, reading));
  });

  drilled('is read as a single record, or refused at a line', async () => {
    const served = ['oai_dc', 'mods', 'ead', 'ead3'].map((prefix) =>
      documentsOf(servedFormat(prefix), FULL, FULL),
    );
    const records = [record, ...(await Promise.all(served)).map((documents) => documents.at(-1))];
    const samples = records.map((xml) => Buffer.from(xml));
    expectBoth(await drill({ samples, words, cases: 200 }, reading));
  });

  test('is read with more values in an element than a function takes arguments', async () => {
    const names = '<name>a</name>'.repeat(130_000);
    const xml = `<ead><archdesc><did><origination>${names}</origination></did></archdesc></ead>`;
    expect((await read(xml)).description).toEqual({ creators: [{ name: 'a' }] });
  });

  drilled('is imported, or refused at a line', async () => {
    expectBoth(await drill({ samples: findingAids, words, cases: 12 }, importing));
  });
});

describe('a sheet with a few changes', () => {
  const words = ['""', 'NULL', 'sep=;\n', '="1"', '\x1a', 'Serie', 'parentId', 'culture', '1E+30'];
  const exported = ['1', '2'].map((id, at) =>
    atomRow({ id, parentId: at ? '1' : null, status: 'draft', description: FULL, internal: FULL }),
  );
  const texts = [
    Buffer.from(sheetTemplate('en')),
    iconv.encode(sheetTemplate('es').slice(1), 'windows-1252'),
    iconv.encode('Fondo\tSerie\tTítulo\tAño\nMolino\tActas\tLibro\t1902\n\t\tOtro\t1903', 'utf-16'),
    Buffer.from(csvRows([COLUMNS, ...exported])),
    Buffer.from('authorizedFormOfName,types,country,email\nArchivo,Municipal|Otro,España,a@b.es'),
  ];
  const parts = Object.entries(
    workbookParts({
      Inventario: [
        ['Id', 'Padre', 'Signatura', 'Título', 'Fecha', 'Volumen'],
        [1, null, [7, '000'], 'Molino', [18323, 'd/m/yyyy'], [0.03, 'mm:ss']],
        [2, 1, [1.5, '0.00;[Red]-0.00'], { type: 'inlineStr', xml: '<is><t>Acta</t></is>' }],
      ],
    }),
  );
  const whole = zip(Object.fromEntries(parts));
  const partWords = ['XFD1048577', ' t="e"', ' t="s"', ' r="0"', '<f/>', '_xD800_', '../', 'yyyy'];

  /** Changed inside the archive, which is itself sound. */
  function workbookWith(listing: Buffer) {
    const contents = listing.toString('latin1').split('\x1e');
    const changed = parts.map(([name], at) => [name, Buffer.from(contents[at] ?? '', 'latin1')]);
    return zip(Object.fromEntries(changed));
  }
  const insides = [Buffer.from(parts.map(([, content]) => content).join('\x1e'))];

  async function descriptionsIn(content: Buffer) {
    const file = await legajo.write(content, 'mutant');
    const context = { notices: new Notices(), report: new ReadReport(), nextNumber: () => 1 };
    const descriptions = [];
    for await (const table of readTables(file, { recognise: recogniseHeading, fileBytes: 1e7 })) {
      if (kindOfSheet(table) !== 'descriptions') continue;
      for await (const row of readInventory(table, context).rows) {
        expect(faultIn(row.description)).toBeUndefined();
        descriptions.push(row.description);
      }
    }
    return descriptions;
  }
  const reading = (content) => descriptionsIn(content).then(() => 'read', refusedSheet);

  drilled('is read as CSV, or refused at a row', async () => {
    expectBoth(await drill({ samples: texts, words, cases: 100 }, reading));
  });

  drilled('is read from the parts of a workbook, or refused', async () => {
    const mutations = { samples: insides, words: partWords, cases: 60 };
    expectBoth(await drill(mutations, (listing) => reading(workbookWith(listing))));
  });

  drilled('is read unchanged from a damaged ZIP archive, or refused', async () => {
    const expected = await descriptionsIn(whole);
    const outcomes = await drill({ samples: [whole], cases: 60 }, (mutant) =>
      descriptionsIn(mutant).then((descriptions) => {
        // With nothing read, the importer refuses the file.
        if (descriptions.length === 0) return 'refused';
        expect(descriptions).toEqual(expected);
        return 'read';
      }, refusedSheet),
    );
    expectBoth(outcomes);
  });

  drilled('is imported, or refused at a row', async () => {
    expectBoth(await drill({ samples: texts, words, cases: 15 }, importing));
    const mutations = { samples: insides, words: partWords, cases: 5 };
    await drill(mutations, (listing) => importing(workbookWith(listing)));
  });
});

drilled('a date with a few changes gives real dates in order, or none', async () => {
  const samples = [
    ...['ca. 1841-44, 1879', 'segunda mitad del siglo XVIII', '[190-?]', '3-5 March 1950'],
    ...['1812, marzo, 19. Cádiz', '01/02/1924 - 13/02/1925', 'années 1920', '1950-03-??'],
    ...['1900-02-28T10:00:00Z/2016-00-00', 'late 1950s to the sixties', '15.3.-20.4.1924'],
  ];
  const words = ['siglo', ' a ', 'antes de ', 'XXI', '0000', '2999', 'a. C.', 'último tercio'];
  const outcomes = await drill({ samples, words, cases: 1000 }, (text) => {
    const ranges = [parseDateText(text).range, parseIsoRange(text)].filter(Boolean);
    expect(ranges.map((range) => parseIsoRange(formatIsoRange(range)))).toEqual(ranges);
    return ranges.length > 0 ? 'read' : 'refused';
  });
  expectBoth(outcomes);
});

describe('old links with a few changes', () => {
  const links = [
    '/index.php/informationobject/browse?sq0=molino&sf0=title&so1=not&sq1=r%C3%ADo&startDate=1900-01-01',
    '/index.php/search?query=title:(a OR "b c"~2) AND -d^3 NOT e*',
    '/repositories/2/resources/7/search?q[]=a&op[]=OR&q[]=b&field[]=title&from_year[]=1900',
    '/simple-search?query=a&filter_field_1=author&filter_type_1=notequals&filter_value_1=b',
    '/cgi-win/be_alex.exe?term_termino_1=pe%F1a&term_campo_1=Autor&term_tipo_1=Frase&Fecha=1950',
    '/cgi-win/be_alex.exe?Acceso=T0163/0',
    'https://old.example.org:8080/bitstream/handle/1234/5/a%20b.pdf;jsessionid=1?sequence=1',
  ];
  const words = ['%00', '%ff', '%ED%A0%80', '%0d%0a', '//', '/../', ' OR ', '&amp;', '{n}', '{a*}'];

  async function follow(rules, address: string) {
    const { db } = legajo;
    const link = linkOf(address);
    const resolver = { db, home, rules, findAliases: (keys) => findAliases(db, keys) };
    const { outcome, url = '/', match } = await resolveLink(resolver, link);
    expect(url).toMatch(/^(https?:\/\/|\/(?![/\\]))[!-~]*$/i);
    unresolvedOf(link, match);
    return outcome;
  }

  drilled('lead to an address that a header can carry, or nowhere', async () => {
    const rules = { matchers: PRESETS.flatMap((name) => presetRules(name, {})).map(matcherOf) };
    const outcomes = await drill({ samples: links, words, cases: 140 }, (address) =>
      follow(rules, address),
    );
    expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['search', 'unknown']));
  });

  drilled('make rules that work, or are refused with the cause', async () => {
    const elsewhere = {
      searchAt: { url: 'https://opac.example/find?a=1', parameters: { any: 'q', date: 'y' } },
      rules: [
        {
          name: 'all',
          path: '/{a}/{b*}',
          charset: 'utf-16',
          to: { kind: 'record', by: { code: '{a}' }, url: 'https://opac.example/{b}?c={a}' },
        },
      ],
    };
    const samples = [...PRESETS.map(presetText), JSON.stringify(elsewhere)];
    let turn = 0;
    const outcomes = await drill({ samples, words, cases: 200 }, async (text) => {
      let file;
      try {
        file = parseRules(text);
        checkRules(file, home);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        expect(error.message).not.toMatch(/^links\.|\{\{(rule|text|place|cause|name)/);
        return 'refused';
      }
      const rules = { matchers: file.rules.map(matcherOf), searchAt: file.searchAt };
      await follow(rules, mutate(links[turn % links.length], turn++, words));
      return 'read';
    });
    expectBoth(outcomes);
  });

  drilled('are loaded from a sheet, or reported by row', async () => {
    const rows = links.map((old, at) => [old, ['A/1', '/b', 'https://ñ.example/c d'][at % 3]]);
    const samples = [Buffer.from(csvRows([['old', 'new'], ...rows]))];
    const options = { home, rules: { matchers: [] }, dryRun: true };
    const outcomes = await drill({ samples, words, cases: 15 }, async (content) => {
      const given = readAliasRows(
        await legajo.write(content, 'mutant'),
        legajo.services.env.limits,
      );
      return importAliases(legajo.db, given, options).then(({ notices }) => {
        expect(notices.filter(({ key, row }) => !row && !OF_THE_WHOLE_FILE.test(key))).toEqual([]);
        return 'read';
      }, refusedSheet);
    });
    expectBoth(outcomes);
  });
});
