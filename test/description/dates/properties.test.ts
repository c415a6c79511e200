import fc from 'fast-check';
import { isOnlyDate, parseDateText } from '../../../src/description/dates/parse.js';
import { formatIsoRange, parseIsoRange } from '../../../src/description/dates/range.js';
import { SIGNAL_WORDS, VALUED_WORDS } from '../../../src/description/dates/vocabulary.js';

const settings = { seed: 1812, numRuns: 5000 };

const entries = [...SIGNAL_WORDS, ...VALUED_WORDS].map((row) =>
  row
    .at(-1)
    .split(',')
    .map((entry) => entry.trim()),
);

const piece = fc.oneof(
  fc.integer({ min: 0, max: 40 }).map(String),
  fc.integer({ min: 1890, max: 1910 }).map(String),
  fc.integer({ min: 0, max: 30000 }).map(String),
  fc.constantFrom(...entries).chain((words) => fc.constantFrom(...words)),
  fc.constantFrom('XVIII', 'XIXe', '1950s', '190-', '2nd', '1900-02-29', '01/02/1903', 'Lugo'),
);
const separator = fc.constantFrom(' ', ' ', '', '-', ' - ', '/', '.', ', ', '?', ' [', '] ');
const dateLike = fc
  .array(fc.tuple(piece, separator), { maxLength: 8 })
  .map((parts) => parts.flat().join(''));
const anyText = fc.oneof({ arbitrary: dateLike, weight: 5 }, fc.string({ unit: 'binary' }));

function expectSound({ start, end }) {
  const bounds = [start, end].filter((bound) => bound !== undefined);
  expect(bounds).not.toHaveLength(0);
  for (const bound of bounds) {
    expect(bound).toMatch(/^(?!0000)[0-2]\d{3}(-\d\d){0,2}$/);
    expect(new Date(bound).toISOString().slice(0, bound.length)).toBe(bound);
  }
  if (start && end) expect(start.slice(0, end.length) <= end).toBe(true);
}

test('any text gives no range, or real dates in order that survive ISO 8601', () => {
  let ranges = 0;
  const property = fc.property(anyText, (text) => {
    isOnlyDate(text);
    const { range } = parseDateText(text);
    if (!range) return;
    ranges++;
    expectSound(range);
    expect(parseIsoRange(formatIsoRange(range))).toEqual(range);
  });
  fc.assert(property, settings);
  expect(ranges).toBeGreaterThan(500);
});

test('any ISO value gives no range, or real dates in order', () => {
  const value = fc.stringMatching(/^\d{4}(-?[0-3]\d){0,2}(\/(\d{4}(-?[0-3]\d){0,2}|\.\.)?)?$/);
  const property = fc.property(fc.oneof(value, anyText), (text) => {
    const range = parseIsoRange(text);
    if (range) expectSound(range);
  });
  fc.assert(property, settings);
});

test.each(['es', 'en-GB', 'en-US', 'fr', 'pt', 'de', 'nl'])(
  'any two days written out as a range in %s are read back',
  (locale) => {
    const day = fc.date({ min: new Date('1600'), max: new Date('2100'), noInvalidDate: true });
    const format = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' });
    const property = fc.property(day, fc.nat(500), (first, days) => {
      const last = new Date(Math.min(first.getTime() + days * 86_400_000, Date.UTC(2100, 0)));
      expect(parseDateText(format.formatRange(first, last)).range).toEqual({
        start: first.toISOString().slice(0, 10),
        end: last.toISOString().slice(0, 10),
      });
    });
    fc.assert(property, { ...settings, numRuns: 200 });
  },
);

test('no word has two meanings in the vocabulary', () => {
  const words = entries.flat();
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
});
