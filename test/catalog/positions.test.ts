import fc from 'fast-check';
import { assignPositions } from '../../src/catalog/positions.js';

const eight = assignPositions(Array(8).fill(null));

test('any new order of siblings gets strictly ascending positions', () => {
  fc.assert(
    fc.property(fc.array(fc.option(fc.constantFrom(...eight))), (former) => {
      const positions = assignPositions(former);
      expect(positions).toHaveLength(former.length);
      expect(positions).toEqual([...new Set(positions)].sort());
    }),
    { seed: 1 },
  );
});

test('moving the last sibling to the front gives a new position to it alone', () => {
  expect(assignPositions([eight[7], ...eight.slice(0, 7)]).slice(1)).toEqual(eight.slice(0, 7));
});
