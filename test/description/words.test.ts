import fc from 'fast-check';
import { fold, plainWordsOf } from '../../src/description/text.js';

const wordsTheLongWay = (text) => fold(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

test('the quick way of splitting words gives what the long way does, or nothing', () => {
  const code = fc.oneof(fc.nat(0x7f), fc.nat(0x17f), fc.integer({ min: 0x2000, max: 0x206f }));
  const text = fc.array(code, { maxLength: 12 }).map((codes) => String.fromCharCode(...codes));
  let quick = 0;
  fc.assert(
    fc.property(text, (one) => {
      const words = plainWordsOf(one);
      if (words === undefined) return;
      quick++;
      expect(words).toEqual(wordsTheLongWay(one));
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect(quick).toBeGreaterThan(2000);
});
