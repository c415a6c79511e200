import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { listAllArchives } from '../../src/catalog/archives/directory.js';
import { ARCHIVE_ELEMENTS } from '../../src/description/isdiah.js';
import { ead3FindingAid } from '../../src/formats/ead/write-ead3.js';
import { eadFindingAid } from '../../src/formats/ead/write.js';
import { writeEag } from '../../src/formats/eag/write.js';
import { writeFindingAid } from '../../src/formats/write-finding-aid.js';
import { writeXml } from '../../src/xml/write.js';
import { anyDescription, anyText, FULL, LINKS } from '../formats/descriptions.js';
import { legajosPerTest, startLegajo } from '../support/legajo.js';
import { schemaFaults } from '../support/references.js';
import { exported, importCorpus, outline, treesOf } from '../support/round-trip.js';

const start = legajosPerTest();
let original, units, tops;

beforeAll(async () => {
  original = await startLegajo();
  await importCorpus(original);
  units = await original.units();
  tops = units.filter(({ parentId }) => parentId === null);
});
afterAll(() => original.close());

test.each([
  ['ead', 'ead.xsd'],
  ['ead3', 'ead3.xsd'],
])(
  'the corpus goes out as valid %s, and comes into an empty catalogue the same',
  async (format, schema) => {
    const documents = [];
    for (const { id } of tops) documents.push(await exported(original, format, id));
    const validating = schemaFaults(documents, schema);

    const copy = await start();
    const ids = [];
    for (const xml of documents) {
      const { files } = await copy.importXml(xml);
      expect(files[0]).toMatchObject({ status: 'imported', updated: 0, deleted: 0 });
      expect(files[0].unmapped).toEqual({});
      ids.push(files[0].id);
    }
    expect(await validating).toEqual([]);

    const [before, after] = [treesOf(units), treesOf(await copy.units())];
    for (const [index, { id }] of tops.entries()) {
      expect(outline(after.get(ids[index]))).toEqual(outline(before.get(id)));
    }
    expect(tops.length).toBeGreaterThan(35);
    expect(units.length).toBeGreaterThan(2000);
    expect(units.some(({ status }) => status === 'draft')).toBe(true);
    expect(units.some(({ internal }) => internal)).toBe(true);
  },
);

test('the corpus goes out as AtoM CSV, and comes into an empty catalogue the same', async () => {
  const copy = await start();
  const report = await copy.importFiles([
    await copy.write(await exported(original, 'csv'), 'all.csv'),
  ]);
  expect(report.files[0].unmapped).toEqual({});
  expect(outline(await copy.units())).toEqual(outline(units));
});

test('every archive of the corpus is valid EAG', async () => {
  const documents = [];
  for (const { id, isListed } of await listAllArchives(original.db)) {
    if (isListed) documents.push((await original.http.get(`/archives/${id}/eag.xml`)).text);
  }
  expect(documents.length).toBeGreaterThan(20);
  expect(await schemaFaults(documents, 'eag_2012.xsd')).toEqual([]);
});

test('any text in any element of an archive gives valid EAG', async () => {
  const textOr = (...usual) => fc.oneof(anyText, fc.constantFrom(...usual));
  const anyProfile = fc.record(
    {
      ...Object.fromEntries(ARCHIVE_ELEMENTS.map(({ key }) => [key, anyText])),
      identifier: textOr('ES-28079-AHN', 'ES.28079.AHN', 'SS-1', 'OCLC-a/b'),
      country: textOr('España', 'es', 'South Sudan', 'Perú'),
      type: textOr('Archivo municipal', 'National, university'),
    },
    { requiredKeys: [] },
  );
  const context = { date: new Date(), labelOf: (key) => key };
  const documents = fc
    .sample(anyProfile, { seed: 3, numRuns: 100 })
    .map((profile) => writeXml(writeEag({ id: 'a', name: 'A', profile, holdings: [] }, context)));
  expect(await schemaFaults(documents, 'eag_2012.xsd')).toEqual([]);
});

test.each([
  [eadFindingAid, 'ead.xsd'],
  [ead3FindingAid, 'ead3.xsd'],
])('any internal notes give a valid export (%#)', async (format, schema) => {
  const documents = [];
  for (const withheld of [FULL, ...fc.sample(anyDescription, { seed: 5, numRuns: 60 })]) {
    for (const description of [{}, FULL]) {
      const unit = { id: 'top', parentId: null, description, withheld, draft: true };
      const units = [unit, { ...unit, id: 'child', parentId: 'top' }];
      documents.push(await text(writeFindingAid(format, [units], LINKS)));
    }
  }
  expect(await schemaFaults(documents, schema)).toEqual([]);
});
