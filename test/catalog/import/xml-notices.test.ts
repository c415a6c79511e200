import { readFileSync } from 'node:fs';
import { xmlNotice } from '../../../src/catalog/import/xml-notices.js';
import { readUnits } from '../../../src/formats/read.js';
import { ReadReport } from '../../../src/formats/report.js';
import { ead } from '../../support/ead.js';

const limits = { depth: 8, entityExpansion: 20, text: 40 };
const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;
const withDtd = (dtd: string, xml: string) => `<!DOCTYPE dc [${dtd}]>${xml}`;
const marc = (fields: string) =>
  `<record xmlns="http://www.loc.gov/MARC21/slim">${fields}</record>`;
const defaults = Array.from({ length: 51 }, (_, number) => `a${number} CDATA ""`).join(' ');
const status = (word: string) => `<odd type="publicationStatus"><p>${word}</p></odd>`;

/** A document for each thing that the readers say. Each character stands for one byte. */
const DOCUMENTS = {
  ampersand: '<dc>a & b;</dc>',
  unclosed: '<dc>',
  mismatch: '<dc><a></b></dc>',
  illFormed: '<dc a></dc>',
  noElement: '<!-- nothing -->',
  empty: '',
  notUtf8: `${declared('UTF-8')}<dc>\xc3\xb1\xf1</dc>`,
  notAsDeclared: `${declared('Shift_JIS')}<dc>\xff</dc>`,
  unknownEncoding: `${declared('none')}<dc/>`,
  reallyUtf8: `${declared('ISO-8859-1')}<dc>\xc3\xb1</dc>`,
  undeclaredEntity: '<dc>&none;</dc>',
  circularEntity: withDtd('<!ENTITY a "&a;">', '<dc>&a;</dc>'),
  outsideEntity: withDtd('<!ENTITY a SYSTEM "a.xml">', '<dc>&a;</dc>'),
  entityInAttribute: withDtd('<!ENTITY a "<b/>">', '<dc a="&a;"/>'),
  tooManyDefaults: withDtd(`<!ATTLIST dc ${defaults}>`, '<dc/>'),
  tooDeep: `<dc>${'<a>'.repeat(8)}`,
  tooManyEntities: withDtd('<!ENTITY a "0123456789">', '<dc>&a;&a;&a;</dc>'),
  longText: `<dc>${'a'.repeat(41)}</dc>`,
  unknownRootIn: '<a xmlns="urn:a"/>',
  unknownRoot: '<a/>',
  noArchdesc: '<ead/>',
  second: '<ead><archdesc/><archdesc/></ead>',
  noRecord: '<modsCollection/>',
  noMarcFields: marc(''),
  unimarc: marc('<datafield tag="200"><subfield code="a">A</subfield></datafield>'),
  unknownStatus: ead({ body: status('odd') }),
  moreWarnings: ead({
    children: Array.from({ length: 101 }, (_, number) => ({ body: status(`odd ${number}`) })),
  }),
};

async function lastSaidOf(document: string) {
  const report = new ReadReport();
  try {
    const units = readUnits([Buffer.from(document, 'latin1')], { report, limits });
    while (!(await units.next()).done);
    return [...report.warnings].at(-1);
  } catch (error) {
    return error.reason;
  }
}

test.each(Object.entries(DOCUMENTS))(
  'the readers’ sentence for %s is translated',
  async (name, document) => {
    expect(xmlNotice(await lastSaidOf(document)).key).toBe(`importer.xml.${name}`);
  },
);

test('those are all the sentences that have a translation', () => {
  const { xml } = JSON.parse(readFileSync('locales/es/importer.json', 'utf8'));
  expect(Object.keys(xml).sort()).toEqual([...Object.keys(DOCUMENTS), 'other'].sort());
});
