import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { corpusPath, schemaFaults } from '../support/references.js';
import { searchApi } from '../web/catalog/catalogue.js';

const SAMPLE = 200;
let legajo: Legajo;
let units;

beforeAll(async () => {
  legajo = await startLegajo();
  const files = readdirSync(corpusPath('ead')).filter((name) => name.endsWith('.xml'));
  await legajo.importFiles(files.sort().map((name) => corpusPath('ead', name)));
  units = await legajo.units();
}, 300_000);
afterAll(() => legajo.close());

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

async function shareInFirstFive(choose) {
  const draw = lots(1);
  let found = 0;
  for (const { id, words, fondsWords } of sampleOfUniqueTitles(draw)) {
    const q = [...choose(words, draw), fondsWords[draw(fondsWords.length)]].join(' ');
    const { results } = await searchApi(legajo, { q, limit: '5' });
    if (results.some((result) => result.id === id)) found++;
  }
  return found / SAMPLE;
}

test('four words of a unique title and one of its fonds put it in the first five', async () => {
  const shares = {
    rarest: await shareInFirstFive(rarestWords()),
    first: await shareInFirstFive((words) => words.slice(0, 4)),
    random: await shareInFirstFive((words, draw) => {
      const kept = [...words];
      while (kept.length > 4) kept.splice(draw(kept.length), 1);
      return kept;
    }),
  };
  process.stdout.write(`In the first five, by choice of words: ${JSON.stringify(shares)}\n`);
  expect(shares.rarest).toBeGreaterThanOrEqual(0.95);
  // Words chosen blindly are often a formula that many titles share, which no ranking tells apart.
  expect(shares.random).toBeGreaterThanOrEqual(0.92);
  expect(shares.first).toBeGreaterThanOrEqual(0.85);
}, 300_000);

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
