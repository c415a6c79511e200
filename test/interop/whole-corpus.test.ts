import fc from 'fast-check';
import { runCommand } from '../support/command.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { corpusPath, expectedOf, schemaFaults } from '../support/references.js';
import { treesOf } from '../support/round-trip.js';
import { searchApi } from '../web/catalog/catalogue.js';

const SAMPLE = 200;
const files = expectedOf('ead');
let legajo: Legajo;
let report, units;

async function importCorpus() {
  return JSON.parse(
    (await runCommand(['import', '--json', corpusPath('ead')], legajo.settings)).stdout,
  );
}

beforeAll(async () => {
  legajo = await startLegajo();
  report = await importCorpus();
  units = await legajo.units();
});
afterAll(() => legajo.close());

const outcomeOf = (file) => report.files.find(({ path }) => path === corpusPath('ead', file));

describe('importing the corpus', () => {
  test('gives each well-formed file its title, code, components and depth', () => {
    const trees = treesOf(units);
    // A date that a title encloses without a space is set apart.
    const spaced = (title) => title.replace(/(?<=\p{L})(?=\d)/gu, ' ');
    for (const expected of files.filter(({ well_formed }) => well_formed === 'yes')) {
      const { id, title, created, updated, unchanged } = outcomeOf(expected.file);
      const tree = trees.get(id);
      const depth = Math.max(...tree.map((unit) => unit.depth));
      expect([
        expected.file,
        spaced(title),
        tree[0].referenceCode,
        created + updated + unchanged - 1,
        depth,
      ]).toEqual([
        expected.file,
        spaced(expected.unittitle),
        expected.unitid,
        Number(expected.components),
        Number(expected.max_depth),
      ]);
    }
  });

  test('rejects the other files, each with a line', () => {
    const broken = files.filter(({ well_formed }) => well_formed === 'no');
    expect(report.rejected).toBe(broken.length);
    for (const { file } of broken) expect(outcomeOf(file).reason).toMatch(/^line \d+: /);
  });

  test('takes files for versions of one finding aid just when they share their code and title', () => {
    const imported = files.filter(({ well_formed }) => well_formed === 'yes');
    const distinct = (key) => new Set(imported.map(key)).size;
    const expected = distinct(({ unitid, unittitle }) => unitid + unittitle);
    expect(distinct(({ file }) => outcomeOf(file).id)).toBe(expected);
    expect(distinct(({ file, unitid, unittitle }) => outcomeOf(file).id + unitid + unittitle)).toBe(
      expected,
    );
  });

  test('again changes nothing', async () => {
    const stamps = () => legajo.db('records').count().max('datestamp');
    const before = await stamps();
    expect(await importCorpus()).toMatchObject({
      created: 0,
      updated: 0,
      deleted: 0,
      unchanged: units.length,
    });
    expect(await stamps()).toEqual(before);
  });
});

/** As a person types them, and on purpose not by the product's own folding. */
function typedWords(text: string | null) {
  const plain = (text ?? '').normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Seeded draws of a whole number below a given one. */
function lots(seed: number) {
  const drawn = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20 * SAMPLE });
  return (below: number) => drawn.pop() % below;
}

function publicUnitsWithFonds() {
  const fondsOf = new Map();
  return units.flatMap((unit) => {
    const fonds = unit.parentId === null ? unit : fondsOf.get(unit.parentId);
    if (!fonds || unit.status !== 'published') return [];
    fondsOf.set(unit.id, fonds);
    return [{ ...unit, words: typedWords(unit.title), fondsWords: typedWords(fonds.title) }];
  });
}

function sampleOfUniqueTitles(draw) {
  const all = publicUnitsWithFonds();
  const uses = new Map();
  for (const { words } of all) uses.set(words.join(), (uses.get(words.join()) ?? 0) + 1);
  const unique = all.filter(
    ({ words, fondsWords }) =>
      words.length > 0 && fondsWords.length > 0 && uses.get(words.join()) === 1,
  );
  return Array.from({ length: SAMPLE }, () => unique.splice(draw(unique.length), 1)[0]);
}

/** The four words of a title that fewest titles have, in their order. */
function rarestWords() {
  const uses = new Map();
  for (const { title } of units) {
    for (const word of new Set(typedWords(title))) uses.set(word, (uses.get(word) ?? 0) + 1);
  }
  return (words: string[]) => {
    const distinct = [...new Set(words)];
    const rarest = distinct.toSorted((a, b) => uses.get(a) - uses.get(b)).slice(0, 4);
    return distinct.filter((word) => rarest.includes(word));
  };
}

/** The share of the sample in the first five, and how many units fit the query of each miss. */
async function measure(choose) {
  const draw = lots(1);
  const all = publicUnitsWithFonds();
  const fitsOfMisses = [];
  for (const { id, words, fondsWords } of sampleOfUniqueTitles(draw)) {
    const [chosen, fondsWord] = [choose(words, draw), fondsWords[draw(fondsWords.length)]];
    const q = [...chosen, fondsWord].join(' ');
    const { results } = await searchApi(legajo, { q, limit: '5' });
    if (results.some((result) => result.id === id)) continue;
    const fitting = all.filter(
      (unit) =>
        unit.fondsWords.includes(fondsWord) && chosen.every((word) => unit.words.includes(word)),
    );
    fitsOfMisses.push(fitting.length);
  }
  return { share: (SAMPLE - fitsOfMisses.length) / SAMPLE, fitsOfMisses };
}

test('four words of a unique title and one of its fonds put it in the first five', async () => {
  const found = {
    rarest: await measure(rarestWords()),
    first: await measure((words) => words.slice(0, 4)),
    random: await measure((words, draw) => {
      const kept = [...words];
      while (kept.length > 4) kept.splice(draw(kept.length), 1);
      return kept;
    }),
  };
  process.stdout.write(`In the first five, by choice of words: ${JSON.stringify(found)}\n`);
  expect(found.rarest.share).toBeGreaterThanOrEqual(0.95);
  // Words chosen blindly are often a formula that many titles share, which no ranking tells apart.
  expect(found.random.share).toBeGreaterThanOrEqual(0.92);
  expect(found.first.share).toBeGreaterThanOrEqual(0.85);
  const fits = Object.values(found).flatMap(({ fitsOfMisses }) => fitsOfMisses);
  expect(fits.filter((count) => count <= 5)).toEqual([]);
});

test('the Dublin Core and EAD downloads of real units validate', async () => {
  const sample = sampleOfUniqueTitles(lots(2)).slice(0, 15);
  const ids = sample.map(({ id, parentId }) => parentId ?? id);
  const addresses = ids.flatMap((id) => [`${id}/dc.xml`, `${id}/ead.xml`]);
  const documents = [];
  for (const address of addresses) {
    documents.push(await (await fetch(`${legajo.url}/descriptions/${address}`)).text());
  }
  expect(await schemaFaults(documents)).toEqual([]);
});
