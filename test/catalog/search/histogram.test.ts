import { histogramOf } from '../../../src/catalog/search/histogram.js';

test('a unit counts in every period that it overlaps', () => {
  expect(
    histogramOf([
      [1900, 1902, 1],
      [1902, 1902, 2],
    ]),
  ).toEqual([
    { from: 1900, to: 1900, count: 1 },
    { from: 1901, to: 1901, count: 1 },
    { from: 1902, to: 1902, count: 3 },
  ]);
});

test('a stray year among many does not set the scale', () => {
  const bars = histogramOf([
    [190, 190, 1],
    [1900, 1999, 500],
  ]);
  expect([bars[0].from, bars.at(-1).to, bars.length]).toEqual([1900, 1999, 10]);
});

test('the periods keep to the years that were asked for', () => {
  const bars = histogramOf([[850, 1100, 1]], { from: 903, to: 947 });
  expect([bars[0].from, bars.at(-1).to]).toEqual([903, 947]);
});
