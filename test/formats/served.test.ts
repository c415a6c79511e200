import fc from 'fast-check';
import { ELEMENTS, TEXT_ELEMENTS } from '../../src/description/elements.js';
import { dublinCore, joinDublinCore, storedDublinCore } from '../../src/formats/dc/write.js';
import { writeEag } from '../../src/formats/eag/write.js';
import { readUnits } from '../../src/formats/read.js';
import { ReadReport } from '../../src/formats/report.js';
import { SERVED_FORMATS, servedFormat } from '../../src/formats/served.js';
import { digest } from '../../src/platform/digest.js';
import { childAt, childElements, textAt, textOf } from '../../src/xml/element.js';
import { writeXml } from '../../src/xml/write.js';
import { parseXml } from '../support/oai.js';
import { anyDescription, documentsOf, FULL, LINKS } from './descriptions.js';

const RUNS = { seed: 3, numRuns: 100 };

async function readBack(documents: string[]) {
  const report = new ReadReport();
  const units = [];
  for (const xml of documents) {
    for await (const unit of readUnits([Buffer.from(xml)], { report })) units.push(unit);
  }
  const descriptions = units.sort((a, b) => a.number - b.number).map((unit) => unit.description);
  return { descriptions, unmapped: report.listUnmapped() };
}

function leafTexts(element): string[] {
  const children = childElements(element);
  return children.length > 0 ? children.flatMap(leafTexts) : [textOf(element)];
}

test.each(['ead', 'oai_ead', 'ead3'])('any text in any element reads back from %s', (prefix) =>
  fc.assert(
    fc.asyncProperty(anyDescription, anyDescription, async (top, child) => {
      // Only the header of a document has a place for it.
      if (prefix !== 'ead') delete child.findingAidId;
      const documents = await documentsOf(servedFormat(prefix), top, child);
      expect(await readBack(documents)).toEqual({ descriptions: [top, child], unmapped: '' });
    }),
    RUNS,
  ),
);

test.each(['oai_dc', 'mods'])('any text that %s has a place for stands in it unchanged', (prefix) =>
  fc.assert(
    fc.asyncProperty(anyDescription, async (description) => {
      const { subjects = [], places = [], genres = [], dates = [], archive } = description;
      const { creators = [], names = [] } = description;
      const elements = TEXT_ELEMENTS.filter(({ dc }) => dc || prefix === 'mods');
      const texts = [
        ...elements.map(({ key }) => description[key]),
        ...[...creators, ...names].map(({ name }) => name),
        ...dates.map(({ text }) => text),
        ...[...subjects, ...places, ...genres, archive],
      ];
      const [xml] = await documentsOf(servedFormat(prefix), description, {});
      expect(leafTexts(await parseXml(xml))).toEqual(expect.arrayContaining(texts.filter(Boolean)));
    }),
    RUNS,
  ),
);

test('any text in any of the 26 elements, and any access point, reads back from mods', () =>
  fc.assert(
    fc.asyncProperty(anyDescription, async (description) => {
      // The reader takes a web address for a link, and never for a reference code.
      fc.pre(!description.referenceCode?.startsWith('http'));
      const [xml] = await documentsOf(servedFormat('mods'), description, {});
      const [read] = (await readBack([xml])).descriptions;
      const keys = [...ELEMENTS.map(({ key }) => key), 'subjects', 'names', 'places', 'genres'];
      // A record with only other titles is given the first as its title.
      const compared = keys.filter((key) => key !== 'title' || description.title);
      const pick = (from) => Object.fromEntries(compared.map((key) => [key, from[key]]));
      expect(pick(read)).toEqual(pick(description));
    }),
    RUNS,
  ));

test('Dublin Core joined from its stored part is the record that its digest was taken of', () =>
  fc.assert(
    fc.property(anyDescription, (description) => {
      const unit = { id: 'child', parentId: 'top', position: 'a0', description };
      expect(joinDublinCore(storedDublinCore(description, description), unit, LINKS)).toBe(
        writeXml(dublinCore.write(unit, description, LINKS)),
      );
    }),
    RUNS,
  ));

test('a MODS record names its parent, its level, its archive and its page', async () => {
  const [, xml] = await documentsOf(servedFormat('mods'), {}, { level: 'file', archive: 'AP' });
  const mods = await parseXml(xml);
  expect(childAt(mods, 'relatedItem').attributes.type).toBe('host');
  expect(textAt(mods, 'relatedItem', 'identifier')).toBe(LINKS.identifier('top'));
  expect(xml).toContain('<note type="level">file</note>');
  expect(textAt(mods, 'location', 'physicalLocation')).toBe('AP');
  expect(textAt(mods, 'location', 'url')).toBe(LINKS.page('child'));
});

/**
 * What each version of each mapping writes. Harvesters learn of a new mapping only if `version`
 * rises, so when this test fails, raise it and add a line. Never change the line of a release.
 */
const MAPPINGS = {
  'oai_dc 1': 'xxzPRY5p0cHbzIE5',
  'ead 1': 'PVOTfOvWWRoNEeOk',
  'mods 1': 'OEmN-KpD2aMu7qif',
  'oai_ead 1': 'iyVTrPkkL681UmSl',
  'ead3 1': 'NVk6vbELBsU6IM2k',
};

test.each(SERVED_FORMATS)(
  'the mapping to $prefix changes only with its version',
  async (format) => {
    const sparse = { level: 'file', language: { scripts: ['Tfng'] } };
    const written = [await documentsOf(format, FULL, FULL), await documentsOf(format, {}, sparse)];
    expect(MAPPINGS).toMatchObject({ [`${format.prefix} ${format.version}`]: digest(written) });
  },
);

test.each([
  ['RS-123', /^RS-123$/],
  ['SS-123', /^XX-[0-9a-f]{11}$/],
])('an archive with the ISIL %s has an id that EAG allows', (identifier, id) => {
  const entry = { id: 'a', name: 'A', profile: { identifier }, holdings: [] };
  const eag = writeEag(entry, { date: new Date(), labelOf: String });
  expect(textAt(eag, 'control', 'recordId')).toMatch(id);
});
