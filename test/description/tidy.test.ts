import fc from 'fast-check';
import { fold, isWebAddress } from '../../src/description/text.js';
import { tidyDescription } from '../../src/description/tidy.js';
import { unitDate } from '../../src/description/unit-date.js';
import { faultIn } from '../../src/description/validate.js';

const text = fc.string({
  unit: fc.constantFrom(...'añ𝄞 \t\n\r\u0000\u000B\u00A0\u2028\uFEFF\uFFFF', '\uD800'),
});

test('whatever the text, a tidy description fits the schema and is tidied no further', () => {
  const descriptions = fc.record({
    title: text,
    note: text,
    subjects: fc.array(text),
    creators: fc.array(fc.record({ name: text })),
    language: fc.record({ codes: fc.array(text), note: text }),
  });
  fc.assert(
    fc.property(descriptions, (description) => {
      const tidy = tidyDescription(description);
      expect(faultIn(tidy)).toBeUndefined();
      expect(tidyDescription(tidy)).toStrictEqual(tidy);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('prose keeps its paragraphs and lines, and a title becomes one line', () => {
  const raw = ' One\r\n two \n\n\n\nThree ';
  expect(tidyDescription({ title: raw, note: raw })).toEqual({
    title: 'One two Three',
    note: 'One\ntwo\n\nThree',
  });
});

test("a known word for a level becomes the standard one, and an archive's own is kept", () => {
  const levels = ['FONDO', 'Sub-series', 'Legajo'].map((level) => tidyDescription({ level }).level);
  expect(levels).toEqual(['fonds', 'subseries', 'Legajo']);
});

test('a date keeps its text, and takes its range from the normal form or else from the text', () => {
  expect(unitDate('ca. 1813', { start: '1810', end: '1815' })).toEqual({
    text: 'ca. 1813',
    start: '1810',
    end: '1815',
  });
  expect(unitDate('siglo XVIII')).toEqual({ text: 'siglo XVIII', start: '1701', end: '1800' });
  expect(unitDate('5 April 1951', { start: '1951-04-05' }).end).toBe('1951-04-05');
  expect(unitDate('s.f.')).toEqual({ text: 's.f.' });
});

test('folding drops case, accents and ligatures, composed or not', () => {
  expect(fold('Œuvres économie Łódź Straße')).toBe('oeuvres economie lodz strasse');
  expect(fold('économie'.normalize('NFD'))).toBe('economie');
});

test('only http and https are web addresses', () => {
  const addresses = [
    'https://example.org/a',
    'javascript:alert(1)',
    '//example.org',
    'http://',
    'ftp://example.org',
  ];
  expect(addresses.filter(isWebAddress)).toEqual(['https://example.org/a']);
});
