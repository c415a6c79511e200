import { isOnlyDate, parseDateText } from '../../../src/description/dates/parse.js';
import { formatIsoRange } from '../../../src/description/dates/range.js';

function read(text) {
  const { range, ...flags } = parseDateText(text);
  return { iso: range && formatIsoRange(range), ...flags };
}

const certain = {
  years: [
    ['1742', '1742'],
    ['ca. 1813', '1813'],
    ['c.1813', '1813'],
    ['[hacia 1813?]', '1813'],
    ['um 1813', '1813'],
    ['1813ca', '1813'],
    ['Año de 1777', '1777'],
    ['1.936', '1936'],
    ['17[84]', '1784'],
    ['[17]84', '1784'],
    ['l7l4', '1714'],
    ['verano de 1931', '1931'],
    ['early 1931', '1931'],
    ['primer trimestre de 1931', '1931'],
    ['874', '0874'],
    ['AD 79', '0079'],
    ['98-117 d. C.', '0098/0117'],
  ],
  'ranges and lists': [
    ['1920-1925', '1920/1925'],
    ['1920 – 1925', '1920/1925'],
    ['1920--1925', '1920/1925'],
    ['1920/1925', '1920/1925'],
    ['[1920]-[ca. 1925]', '1920/1925'],
    ['850-1100', '0850/1100'],
    ['1861-64', '1861/1864'],
    ['1872-5', '1872/1875'],
    ['1899-00', '1899/1900'],
    ['1898/13', '1898/1913'],
    ['de 1920 a 1925', '1920/1925'],
    ['de 1920 a c. 1925', '1920/1925'],
    ['desde 1920 hasta 1925', '1920/1925'],
    ['between 1920 and 1925', '1920/1925'],
    ['from 1920 to 1925', '1920/1925'],
    ['von 1920 bis 1925', '1920/1925'],
    ['1920 t/m 1925', '1920/1925'],
    ['after 1920, before 1925', '1920/1925'],
    ['1931, 1902, 1917-1919', '1902/1931'],
    ['1871 y 73', '1871/1873'],
    ['1861-64, 1879', '1861/1879'],
    ['1861-64, 66, 1879', '1861/1879'],
    ['1900-1980 (bulk 1920-1935)', '1900/1980'],
  ],
  'open ranges': [
    ['1929-', '1929/..'],
    ['1929-?', '1929/..'],
    ['[1929- ]', '1929/..'],
    ['1981 - present', '1981/..'],
    ['1981 hasta la actualidad', '1981/..'],
    ['de 1981 à nos jours', '1981/..'],
    ['1950-1960, 1975-', '1950/..'],
    ['1950ff.', '1950/..'],
    ['after 1975', '1975/..'],
    ['post-1945', '1945/..'],
    ['not before 1975', '1975/..'],
    ['después de mayo de 1808', '1808-05/..'],
    ['a partir de 1975', '1975/..'],
    ['seit 1975', '1975/..'],
    ['1950 and after', '1950/..'],
    ['antes de 1900', '../1900'],
    ['anterior a 1900', '../1900'],
    ['hasta 1900', '../1900'],
    ['avant 1900', '../1900'],
    ['vóór 1900', '../1900'],
    ['1900 or earlier', '../1900'],
    ['?-1900', '../1900'],
  ],
  'month names': [
    ['19 de marzo de 1812', '1812-03-19'],
    ['a 19 de MARZO de 1812', '1812-03-19'],
    ['1.º de setiembre de 1812', '1812-09-01'],
    ['marzo 19 de 1812', '1812-03-19'],
    ['1812, marzo, 19. Cádiz', '1812-03-19'],
    ['Thursday, March 19th, 1812', '1812-03-19'],
    ['the 2nd of May 1808', '1808-05-02'],
    ['1er août 1914', '1914-08-01'],
    ['1er aout 1914', '1914-08-01'],
    ['5 de outubro de 1910', '1910-10-05'],
    ['18. März 1848', '1848-03-18'],
    ['1648 mei 15', '1648-05-15'],
    ['1808, 2 de mayo', '1808-05-02'],
    ['1808-May', '1808-05'],
    ['Sept. 1939', '1939-09'],
    ['Sep-1939', '1939-09'],
    ['01-Sep-1939', '1939-09-01'],
    ['1939-Sep-01', '1939-09-01'],
    ['01Sep1939', '1939-09-01'],
    ['1-V-1939', '1939-05-01'],
    ['14.IV.1931', '1931-04-14'],
    ['29 February 1700', '1700-02'],
    ['7 de ocubre de 1571', '1571'],
  ],
  'ranges that share a year or a month': [
    ['3-9 June 1944', '1944-06-03/1944-06-09'],
    ['June 3-9, 1944', '1944-06-03/1944-06-09'],
    ['1944 juni 3 - 9', '1944-06-03/1944-06-09'],
    ['del 3 al 9 de junio de 1944', '1944-06-03/1944-06-09'],
    ['2, 5 & 9 June 1944', '1944-06-02/1944-06-09'],
    ['3 mai - 9 juin 1944', '1944-05-03/1944-06-09'],
    ['May 3 - June 9, 1944', '1944-05-03/1944-06-09'],
    ['1944, May 3 - June 9', '1944-05-03/1944-06-09'],
    ['1944 jan., feb., 1945 mrt.', '1944-01/1945-03'],
    ['Mai bis Juni 1944', '1944-05/1944-06'],
    ['November-February 1945', '1944-11/1945-02'],
    ['1944 dec. 16 - jan. 25', '1944-12-16/1945-01-25'],
    ['1 Sep. 1939-08 May 1945', '1939-09-01/1945-05-08'],
    ['1939 - May 1945', '1939/1945-05'],
    ['1939 sep. 1 - 1945', '1939-09-01/1945'],
    ['1939-1945 May', '1939/1945-05'],
    ['1939, Sept. 1 - 1945', '1939-09-01/1945'],
    ['1939, May 1945', '1939/1945-05'],
    ['Mayo de 1808-14', '1808-05/1814'],
  ],
  'numeric dates': [
    ['1931-04-14', '1931-04-14'],
    ['19310414', '1931-04-14'],
    ['1931-04-14T10:30:00Z', '1931-04-14'],
    ['1931-04-14/1939-04-01', '1931-04-14/1939-04-01'],
    ['1931-04', '1931-04'],
    ['1901-04 / 1903-11', '1901-04/1903-11'],
    ['04/1931', '1931-04'],
    ['04.1931', '1931-04'],
    ['1931-00-00', '1931'],
    ['1931-04-??', '1931-04'],
    ['xx.xx.1931', '1931'],
    ['14/04/1931', '1931-04-14'],
    ['4/14/1931', '1931-04-14'],
    ['14. 4. 1931', '1931-04-14'],
    ['05/05/1931', '1931-05-05'],
    ['14/04/1931-01/06/1931', '1931-04-14/1931-06-01'],
    ['14.-16.4.1931', '1931-04-14/1931-04-16'],
    ['14/04/1931 10:30', '1931-04-14'],
  ],
  decades: [
    ['[190-?]', '1900/1909'],
    ['[190-]-[192-]', '1900/1929'],
    ['190?', '1900/1909'],
    ['195x', '1950/1959'],
    ['1950s', '1950/1959'],
    ['1950’s', '1950/1959'],
    ['1950s-70s', '1950/1979'],
    ['1890s-1900s', '1890/1909'],
    ['2000s', '2000/2009'],
    ['late 1950s', '1957/1959'],
    ['década de 1920', '1920/1929'],
    ['années 1920', '1920/1929'],
    ['1920er Jahre', '1920/1929'],
    ['años 20 del siglo XX', '1920/1929'],
    ['siglo XIX (años 20)', '1820/1829'],
    ['años veinte del siglo XIX', '1820/1829'],
    ['años 1920-1930', '1920/1930'],
    ['Años de 1920', '1920'],
  ],
  centuries: [
    ['[18--]', '1800/1899'],
    ['[18--?]', '1800/1899'],
    ['18??', '1800/1899'],
    ['[17--]-[18--]', '1700/1899'],
    ['siglo XVIII', '1701/1800'],
    ['S.XVIII', '1701/1800'],
    ['siglo V', '0401/0500'],
    ['siglo 18', '1701/1800'],
    ['ss. XVI-XVIII', '1501/1800'],
    ['siglos XVI y XVII', '1501/1700'],
    ['XIXe-XXe siècles', '1801/2000'],
    ['IXème s.', '0801/0900'],
    ['séc. XIX', '1801/1900'],
    ['18. Jh.', '1701/1800'],
    ['17.-18. Jahrhundert', '1601/1800'],
    ['19de eeuw', '1801/1900'],
    ['18de en 19de eeuw', '1701/1900'],
    ['19th c.', '1801/1900'],
    ['nineteenth-century', '1801/1900'],
    ['1868-siglo XX', '1868/2000'],
    ['siglo XVIII-1820', '1701/1820'],
    ['primera mitad del siglo XX', '1901/1950'],
    ['2.ª mitad s. XVIII', '1751/1800'],
    ['2. Hälfte 18. Jh.', '1751/1800'],
    ['eerste kwart 17e eeuw', '1601/1625'],
    ['último tercio del siglo XIX', '1868/1900'],
    ['early 19th century', '1801/1833'],
    ['mid-19th century', '1834/1867'],
    ['early to mid 19th century', '1801/1867'],
    ['late 19th - early 20th century', '1868/1933'],
    ['finales del siglo XVIII - principios del XIX', '1768/1833'],
    ['fin XIXe', '1868/1900'],
  ],
  'dates among other words': [
    ['Toledo, 4 de abril de 1702', '1702-04-04'],
    ['Mar del Plata, 1950', '1950'],
    ['Carlos III, siglo XVIII', '1701/1800'],
    ['Viña del Mar, 1950', '1950'],
    ['Río de Janeiro, 1950', '1950'],
    ['Vancouver, BC, 1950', '1950'],
    ['1950 - Madrid', '1950'],
    ['Cartas - 1950', '1950'],
    ['1950, 45 copies', '1950'],
    ['1950 (2)', '1950'],
    ['1950, 35mm', '1950'],
    ['Caja 1234, 1950', '1950'],
    ['1950, 1200 folios', '1950'],
  ],
};

describe.each(Object.entries(certain))('%s', (_, cases) => {
  test.each(cases)('"%s" is %s', (text, iso) => {
    expect(read(text)).toEqual({ iso, undated: false, ambiguous: false });
  });
});

describe('text with several readings', () => {
  test.each([
    ['01/02/1924', '1924'],
    ['1.2.1924', '1924'],
    ['01/02/1924-03/04/1926', '1924/1926'],
    ['15.3.-20.4.1924', '1924'],
    ['1901-05', '1901/1905'],
    ['1800s', '1800/1899'],
  ])('"%s" is flagged and widened to %s', (text, iso) => {
    expect(read(text)).toEqual({ iso, undated: false, ambiguous: true });
  });

  test.each(['4-25-37', 'años 20', 'the 60s', 'the sixties'])(
    '"%s" lacks a century and has no range',
    (text) => {
      expect(read(text)).toEqual({ iso: undefined, undated: false, ambiguous: true });
    },
  );
});

describe('undated material', () => {
  test.each([
    's.f.',
    '[S. F.]',
    's/f',
    'Sin fecha',
    'n.d.',
    'undated-',
    's.d.',
    'sans date',
    'sem data',
    'o. J.',
    'ohne Datum',
    'z.d.',
  ])('"%s" has no range', (text) => {
    expect(parseDateText(text)).toStrictEqual({ undated: true, ambiguous: false });
  });

  test.each([
    ['s.f. [ca. 1790]', '1790'],
    ['1921-1934, n.d.', '1921/1934'],
    ['undated - 1934', '1934'],
  ])('"%s" keeps the date beside it, %s', (text, iso) => {
    expect(read(text)).toEqual({ iso, undated: true, ambiguous: false });
  });
});

const withoutRange = {
  'a typing error': [
    '19791',
    '19791-1985',
    '1950-20001',
    '195-1960',
    '1950-196',
    '1960-1950',
    '9-3 June 1944',
    '45 May 1950',
    '14/14/1931',
    '2950',
  ],
  'a reference number': [
    'AR-1923',
    'MS 1923',
    'nº 1850',
    'legajo 1850',
    'ES.28079.AHN/1.1.2',
    '45/1987',
    '2001.15',
    '1923b',
    '1923-756-7',
    'Room 850',
    '123',
    '1500 folios',
  ],
  'before the common era': [
    '44 BC',
    '1200 a. C.',
    'siglo V a.C.',
    '753 av. J.-C.',
    '500 v. Chr.',
    '50 BC - AD 120',
    '1320 AH',
  ],
  'short of a year': ['', '?', '-', 'May', '12 de mayo', 'Carlos III', 'XX'],
};

describe.each(Object.entries(withoutRange))('text that is %s', (_, texts) => {
  test.each(texts)('"%s" has no range', (text) => {
    expect(parseDateText(text).range).toBeUndefined();
  });
});

test('text of more than 2,000 characters is not read', () => {
  expect(read('1950'.padEnd(2000)).iso).toBe('1950');
  expect(read('1950'.padEnd(2001)).iso).toBeUndefined();
});

describe('isOnlyDate', () => {
  test.each([
    '1920-1925',
    'ca. 1813',
    '[190-?]',
    'siglo XVIII',
    'Año de 1777',
    'el 3 de mayo de 1808',
    's.f.',
    'ohne Datum',
    '12 de mayo',
    '4-25-37',
    '44 BC',
    '1960-1950',
  ])('"%s" is only a date', (text) => {
    expect(isOnlyDate(text)).toBe(true);
  });

  test.each([
    '',
    'Sevilla',
    'Sevilla, 1929',
    'Mayo',
    'Mar del Plata',
    'La Paz',
    'Río de Janeiro',
    '28001',
    'Distrito 9',
    'Siglo de Oro',
    'caja 1850',
  ])('"%s" is not', (text) => {
    expect(isOnlyDate(text)).toBe(false);
  });
});
