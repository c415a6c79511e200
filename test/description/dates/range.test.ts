import { formatIsoRange, parseIsoRange, yearsOf } from '../../../src/description/dates/range.js';

describe('parseIsoRange', () => {
  test.each([
    ['1812', '1812', '1812'],
    ['1812-03', '1812-03', '1812-03'],
    ['1812-03-19', '1812-03-19', '1812-03-19'],
    ['181203', '1812-03', '1812-03'],
    ['18120319/18140504', '1812-03-19', '1814-05-04'],
    [' 0850 / 1100-06 ', '0850', '1100-06'],
    ['1812-03/1812', '1812-03', '1812'],
    ['2000-02-29', '2000-02-29', '2000-02-29'],
    ['2016-00-00', '2016', '2016'],
    ['2016-05-00', '2016-05', '2016-05'],
    ['2004-06-30T23:15:00Z', '2004-06-30', '2004-06-30'],
    ['2004-06-30T23:15:00.250-05:00', '2004-06-30', '2004-06-30'],
    ['2004-06-30 23:15/20040701T0900', '2004-06-30', '2004-07-01'],
    ['1975/', '1975', undefined],
    ['1975/..', '1975', undefined],
    ['1975/9999', '1975', undefined],
    ['1975-01-01/9999-12-31', '1975-01-01', undefined],
    ['../1900', undefined, '1900'],
    ['0000/1900', undefined, '1900'],
  ])('reads "%s" as %s to %s', (value, start, end) => {
    expect(parseIsoRange(value)).toEqual({ start, end });
  });

  test.each([
    ...['', '/', '../..', '0000', '0000/0000', '9999', '0000-00-00', '0000/9999'],
    ...['1900-02-29', '1950-04-31', '1950-13', '3000', '-0044', '195', '1950-0312'],
    ...['1950/1940', '1950-06/1950-05', '1950/51', '1950/1960/1970', '1950/soon', 'undated'],
  ])('finds no range in "%s"', (value) => {
    expect(parseIsoRange(value)).toBeUndefined();
  });
});

describe('formatIsoRange', () => {
  test.each(['1812', '1812-03-19/1814', '1975/..', '../1900'])(
    'writes %s back as read',
    (value) => {
      expect(formatIsoRange(parseIsoRange(value))).toBe(value);
    },
  );

  test('writes nothing for a range without bounds', () => {
    expect(formatIsoRange({})).toBeUndefined();
  });
});

describe('yearsOf', () => {
  test('gives the year of each bound', () => {
    expect(yearsOf({ start: '0850-03-01', end: '1100' })).toEqual({ from: 850, to: 1100 });
  });

  test('leaves an open side out', () => {
    expect(yearsOf({ end: '1900-05' })).toStrictEqual({ to: 1900 });
  });
});
