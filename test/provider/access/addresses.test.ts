import { isWithin, parseRange } from '../../../src/provider/access/addresses.js';

test.each([
  ['192.0.2.7', '192.0.2.7', '192.0.2.7'],
  ['192.0.2.77/26', '192.0.2.64', '192.0.2.127'],
  ['0.0.0.0/0', '0.0.0.0', '255.255.255.255'],
  ['192.0.2.9-192.0.2.10', '192.0.2.9', '192.0.2.10'],
  ['::ffff:192.0.2.7', '192.0.2.7', '192.0.2.7'],
  ['2001:DB8::1/127', '2001:db8::', '2001:db8::1'],
  ['2001:db8::1-2001:db8::ff', '2001:db8::1', '2001:db8::ff'],
])('%s runs from %s to %s', (text, first, last) => {
  const range = parseRange(text);
  expect([`${range.first}`, `${range.last}`]).toEqual([first, last]);
});

test.each([
  ...['', '10', '192.0.2', '192.0.2.256', '010.0.0.1', '192.0.2.*', 'example.org'],
  ...['192.0.2.0/', '192.0.2.0/33', '::/129', '192.0.2.9-192.0.2.1', '192.0.2.1-2001:db8::1'],
])('"%s" is no range', (text) => {
  expect(parseRange(text)).toBeUndefined();
});

test.each([
  ['192.0.2.255', true],
  ['::ffff:192.0.2.1', true],
  ['192.0.2.1:5000', true],
  ['[2001:db8::1]:5000', true],
  ['192.0.3.0', false],
  ['c000:200::', false],
  ['unknown', false],
])('whether the client %s is in two ranges is %s', (client, expected) => {
  expect(isWithin(client, ['192.0.2.0/24', '2001:db8::/32'].map(parseRange))).toBe(expected);
});
