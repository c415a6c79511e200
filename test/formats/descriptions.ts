import fc from 'fast-check';
import { TEXT_ELEMENTS } from '../../src/description/elements.js';
import { LEVELS } from '../../src/description/levels.js';
import { tidyDescription } from '../../src/description/tidy.js';
import { writeFindingAid } from '../../src/formats/write-finding-aid.js';
import { writeXml } from '../../src/xml/write.js';

const AWKWARD = [
  ...['&', '<', '>', '"', "'", '&amp;', '&nbsp;', '&#65;', '&T;', ']]>', '<!--', '<?x?>', '</p>'],
  ...['\n', '\n\n', '\r', '\t', ' ', '\u00a0', '\u0085', '\u2028', '%', '%41', '#', ':', '+', '['],
  ...['\0', '\v', '\u001f', '\ufffe', '\uffff', '\ud800', 'ñ', '€', '𝔘', 'http://a.example/'],
];

/** Any text at all, with more than its share of what breaks XML. */
export const anyText = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: 'binary', maxLength: 3 })), {
    maxLength: 6,
  })
  .map((pieces) => pieces.join(''));

const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys });
const few = (item) => fc.array(item, { maxLength: 2 });
const textOr = (...usual: string[]) => fc.oneof(anyText, fc.constantFrom(...usual));
const name = some({ name: anyText, kind: fc.constantFrom('person', 'family', 'organization') }, [
  'name',
]);
const labelled = some({ value: anyText, label: anyText }, ['value']);
const date = some(
  {
    text: anyText,
    start: fc.constantFrom('0850', '1900-02', '1900-02-28'),
    end: fc.constantFrom('1901', '2001-12-31'),
    type: fc.constantFrom('inclusive', 'bulk'),
    event: anyText,
  },
  ['text', 'start', 'end'],
);

/** Any text in any element, as the catalogue would store it. */
export const anyDescription = some({
  ...Object.fromEntries(TEXT_ELEMENTS.map(({ key }) => [key, anyText])),
  level: textOr(...LEVELS),
  dates: few(date),
  creators: few(name),
  language: some({
    codes: few(textOr('spa', 'zxx').map((code) => (code.length < 3 ? `${code}&?` : code))),
    scripts: few(textOr('Latn', 'Tfng')),
    note: anyText,
  }),
  subjects: few(anyText),
  names: few(name),
  places: few(anyText),
  genres: few(anyText),
  digitalObjects: few(some({ url: anyText, title: anyText, role: anyText }, ['url'])),
  archive: anyText,
  countryCode: textOr('ES', 'es', 'SS'),
  repositoryCode: textOr('ES-AHN'),
  findingAidId: anyText,
  otherIdentifiers: few(labelled.map((other) => ({ ...other, value: `other ${other.value}` }))),
  otherTitles: few(anyText),
  containers: few(labelled),
}).map(tidyDescription);

export const LINKS = {
  page: (id: string) => `https://archive.example.org/descriptions/${id}`,
  identifier: (id: string) => `oai:archive.example.org:${id}`,
};

/** A document for a top unit and its child: the whole finding aid, or one for each. */
export async function documentsOf(format, top, child) {
  const units = [
    { id: 'top', parentId: null, position: 'a0', description: top },
    { id: 'child', parentId: 'top', position: 'a1', description: child },
  ];
  if (format.scope === 'unit') {
    return units.map((unit) => writeXml(format.write(unit, unit.description, LINKS)));
  }
  let xml = '';
  for await (const piece of writeFindingAid(format, [units], LINKS)) xml += piece;
  return [xml];
}

/** Every element, each with a value of its own. */
export const FULL = tidyDescription({
  ...Object.fromEntries(TEXT_ELEMENTS.map(({ key }) => [key, `${key} 1\n2\n\n<3> & 4`])),
  level: 'Unidad de instalación',
  dates: [
    { text: 'ca. 1900', start: '1895', end: '1905', type: 'bulk', event: 'accumulation' },
    { text: 'from 1950', start: '1950' },
  ],
  creators: [{ name: 'Ana', kind: 'person' }, { name: 'Concejo' }],
  language: { codes: ['spa', 'zxx'], scripts: ['Latn'], note: 'Some Latin' },
  subjects: ['Mills'],
  names: [{ name: 'Soto', kind: 'family' }],
  places: ['Lugo'],
  genres: ['Maps'],
  digitalObjects: [{ url: 'https://archive.example.org/a ñ.jpg', title: 'Map', role: 'master' }],
  archive: 'Archivo',
  countryCode: 'ES',
  repositoryCode: 'ES-AP',
  findingAidId: 'aid-1',
  otherIdentifiers: [{ value: 'Old 7', label: 'Former' }],
  otherTitles: ['Another title'],
  containers: [{ value: '3', label: 'Caja grande' }],
});
