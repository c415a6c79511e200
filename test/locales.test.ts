import { readdirSync, readFileSync } from 'node:fs';
import { AREAS, ELEMENTS } from '../src/description/elements.js';
import { LEVELS } from '../src/description/levels.js';

function flatten(prefix, value) {
  if (typeof value === 'string') return [[prefix, value]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(`${prefix}.${key}`, inner));
}

function wordingOf(locale) {
  const entries = readdirSync(`locales/${locale}`).flatMap((file) =>
    flatten(
      file.replace('.json', ''),
      JSON.parse(readFileSync(`locales/${locale}/${file}`, 'utf8')),
    ),
  );
  return new Map(entries);
}

const [english, spanish] = [wordingOf('en'), wordingOf('es')];
const has = (key) => english.has(key) || english.has(`${key}_other`);

test('Spanish and English have the same messages, with the same values in them', () => {
  // Spanish has one more plural form, for whole millions.
  const shape = (wording) =>
    [...wording]
      .filter(([key]) => !key.endsWith('_many'))
      .map(([key, text]) => `${key} ${[...new Set(text.match(/(?<=\{\{)\w+/g))].sort()}`)
      .sort();
  expect(shape(spanish)).toEqual(shape(english));
});

test('every Spanish plural has its form for millions', () => {
  const plurals = [...spanish.keys()].filter((key) => key.endsWith('_other'));
  expect(plurals.filter((key) => !spanish.has(key.replace(/_other$/, '_many')))).toEqual([]);
});

test('every key that the code or a view names has its wording', () => {
  const files = readdirSync('locales/en').map((file) => file.replace('.json', ''));
  const literal = new RegExp(`'((?:${files.join('|')})(?:\\.\\w+)+)'`, 'g');
  const named = ['src', 'views'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => /\.(ts|ejs)$/.test(file))
      .flatMap((file) =>
        [...readFileSync(`${folder}/${file}`, 'utf8').matchAll(literal)].map(([, key]) => key),
      ),
  );
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((key) => !has(key) && !/\.(xml|json|csv|pdf|txt)$/.test(key))).toEqual([]);
});

test('the 26 elements, their areas and the levels all have names', () => {
  expect(new Set(ELEMENTS.map(({ number }) => number)).size).toBe(26);
  const keys = [
    ...ELEMENTS.map(({ key }) => `isad.elements.${key}`),
    ...AREAS.map((area) => `isad.areas.${area}`),
    ...LEVELS.map((level) => `isad.levels.${level}`),
  ];
  expect(keys.filter((key) => !has(key))).toEqual([]);
});
