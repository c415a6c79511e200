import fc from 'fast-check';
import { ead } from '../../support/ead.js';
import { type Legajo, startLegajo } from '../../support/legajo.js';
import {
  idsOf,
  loadCatalogue,
  scope,
  searchApi,
  titlesFound,
} from '../../web/catalog/catalogue.js';

let legajo: Legajo;
const find = (query) => titlesFound(legajo, query);
const findSorted = async (query) => (await find(query)).sort();

const WRITTEN = [
  'Œuvres d’économie à Łódź',
  'Straße der ﬁnanzen',
  'Письма из Москвы',
  'Επιστολές πολέμου',
  'מִכְתָּבִים מירושלים',
  'رسائل القاهرة',
  '東京都の古地図',
  '서울의 지도',
  'दिल्ली के पत्र',
  'Luces',
  'Diaries',
  'Ley',
  'Church',
  'Women',
  'Hawaiʻi, Qurʾān, Gorʹkiĭ, T\ufe20s\ufe21ar, lʼusine, كتـــاب',
];

beforeAll(async () => {
  legajo = await startLegajo();
  await loadCatalogue(legajo);
  await legajo.importXml(
    ead({
      eadid: 'varia',
      archive: 'Varia',
      title: 'Varia',
      did: '<unitid countrycode="ES" repositorycode="28079.AV">VAR</unitid>',
      children: [
        ...WRITTEN,
        { title: 'Becerro', date: '850-1100', code: 'MS 1.11' },
        { title: 'Bare year', date: '1990', code: 'MS 11.1' },
        { title: 'Two decades', date: '1980-2000', code: 'MS-1-11-2' },
        { title: 'About MS 1.11', body: scope('MS 1.11 and MS 1.11 again') },
        'Relación varia de cuanto se halló escrito en un libro al que llamaban el becerro',
        'Plano del molino viejo junto al río',
        'Copia del plano del molino',
        { title: 'Noria y acequia', body: scope('Junto a la huerta') },
        { title: 'Reparos en la acequia mayor', body: scope('Y en su noria') },
        { title: 'Upper', code: 'S3', children: [{ title: 'Lower', code: '7' }] },
      ],
    }),
  );
});
afterAll(() => legajo.close());

test.each([
  ['oeuvres economie lodz', WRITTEN[0]],
  ['ÉCONOMIE', WRITTEN[0]],
  ['e\u0301conomie', WRITTEN[0]],
  ["d'economie", WRITTEN[0]],
  ['strasse finanzen', WRITTEN[1]],
  ['москвы', WRITTEN[2]],
  ['ΕΠΙΣΤΟΛΕΣ', WRITTEN[3]],
  ['מכתבים', WRITTEN[4]],
  ['القاهرة', WRITTEN[5]],
  ['東京 地図', WRITTEN[6]],
  ['서울', WRITTEN[7]],
  ['दिल्ली', WRITTEN[8]],
  ["hawaii quran gorkii tsar l'usine كتاب", WRITTEN[14]],
])('"%s" finds its title whatever the case, accents or script', async (query, title) => {
  expect(await find(query)).toEqual([title]);
});

test('characters of an unspaced script must stand in the order typed', async () => {
  expect(await find('京東')).toEqual([]);
});

test.each([
  ['luz', 'Luces'],
  ['diary', 'Diaries'],
  ['leyes', 'Ley'],
  ['churches', 'Church'],
  ['woman', 'Women'],
  ['ciudades', 'Cartas de la ciudad'],
])('"%s" finds its singular or plural', async (query, title) => {
  expect(await find(query)).toEqual([title]);
});

test.each([
  ['"mapa de la costa"', ['Mapa de la costa']],
  ['«mapa de las»', ['Cuentas']],
  ['"costa mapa"', []],
  ['"mapa de la', ['Mapa de la costa']],
  ['"cuenta"', []],
  ['"impuestos araya"', []],
  ['cuentas -puerto', ['Cuentas']],
  ['mapa -"de la costa"', ['Cuentas']],
  ['cuentas -tab*', ['Cuentas del puerto']],
  ['tabaco OR puerto', ['Cuentas', 'Cuentas del puerto']],
  ['mapa tabaco OR puerto', ['Cuentas']],
  ['mapa AND tabaco', ['Cuentas']],
  ['haci*', ['Real Hacienda']],
  ['"mapa de la co"*', ['Mapa de la costa']],
  ['haci', []],
  ['***', []],
])('the query %s finds %j', async (query, titles) => {
  expect(await findSorted(query)).toEqual(titles);
});

test('an exclusion on its own finds all the rest', async () => {
  const { total } = await searchApi(legajo, '');
  expect((await searchApi(legajo, '-cuentas')).total).toBe(total - 2);
});

test('a title outranks a note, and a whole title a longer one', async () => {
  expect(await find('mapa')).toEqual(['Mapa de la costa', 'Cuentas']);
  expect(await find('cuentas')).toEqual(['Cuentas', 'Cuentas del puerto']);
});

test('a whole title with a word of its fonds outranks a long title that happens to have both', async () => {
  expect(await find('becerro varia')).toEqual(['Becerro', expect.stringMatching(/^Relación/)]);
});

test('a title that opens as the query does outranks a shorter one with its words further on', async () => {
  expect(await find('plano del molino')).toEqual([
    'Plano del molino viejo junto al río',
    'Copia del plano del molino',
  ]);
});

test('an article in a title does not outweigh a word that tells', async () => {
  expect(await find('la acequia noria')).toEqual([
    'Noria y acequia',
    'Reparos en la acequia mayor',
  ]);
});

test('stars past what one query may cost are ignored, the sooner after fewer letters', async () => {
  expect(await find('r* h* real')).toEqual(['Real Hacienda']);
  expect(await find('r* h* rea*')).toEqual([]);
  expect(await find('r* h* real*')).toEqual(['Real Hacienda']);
  expect(await find('haci* '.repeat(8))).toEqual(['Real Hacienda']);
  expect(await find('haci* '.repeat(9))).toEqual([]);
});

test('ancestors’ titles narrow a search, but do not find all that is beneath them', async () => {
  expect(await find('cumana cuentas')).toEqual(['Cuentas']);
  expect(await find('cumana')).toEqual(['Gobernación de Cumaná']);
  expect(await find('gobernacion de cumana')).toEqual(['Gobernación de Cumaná']);
});

test.each([
  ['MS 1.11', 'Becerro'],
  ['ms-1/11', 'Becerro'],
  ['MS1.11', 'Becerro'],
  ['MS 11.1', 'Bare year'],
  ['ms 1 11 2', 'Two decades'],
  ['HB/1', 'Cuentas del puerto'],
  ['ES.28079.AV/VAR', 'Varia'],
  ['ES 28079 AV MS 1.11', 'Becerro'],
  ['ES.28079.AV/VAR//MS 11.1', 'Bare year'],
  ['ES-28079-AV-VAR-S3-7', 'Lower'],
  ['GC/1/7', 'Cuentas'],
  ['GC 10', 'Mapa de la costa'],
])('the reference code %s returns its unit first', async (code, title) => {
  expect((await find(code))[0]).toBe(title);
  expect((await find({ code }))[0]).toBe(title);
});

test('a reference code does not get round a filter, nor match a wrong path', async () => {
  expect(await find({ q: 'GC/1/7', level: 'item' })).toEqual([]);
  expect(await find('GC/2/7')).toEqual([]);
});

test.each([
  [{ from: '900', to: '950' }, ['Becerro']],
  [{ from: '950', to: '900' }, ['Becerro']],
  [{ to: '850' }, ['Becerro']],
  [{ to: '849' }, []],
  [{ from: '1980', to: '2000' }, ['Bare year', 'Two decades']],
  [{ from: '1991-01-01' }, ['Two decades']],
  [{ q: '900-950' }, ['Becerro']],
  [{ q: '1990' }, ['Bare year', 'Two decades']],
  [{ q: 'cuentas 1785' }, ['Cuentas']],
])('the years %j match by overlap', async (query, titles) => {
  expect(await find(query)).toEqual(titles);
});

test.each([
  [{ title: 'mapa' }, ['Mapa de la costa']],
  [{ scope: 'mapa' }, ['Cuentas']],
  [{ scope: 'impuestos' }, []],
  [{ creator: 'andalucia', level: 'Serie' }, ['Cartas de la ciudad', 'Real Hacienda']],
  [{ subject: 'impuesto' }, ['Cuentas', 'Mapa de la costa']],
  [{ subject: 'araya' }, []],
  [{ genre: 'cartas' }, ['Mapa de la costa']],
  [{ person: 'joaquin fidalgo' }, ['Mapa de la costa']],
  [{ title: 'cuentas', language: 'es' }, ['Cuentas']],
  [{ place: 'araya' }, ['Cuentas']],
  [{ title: 'cuentas', archive: 'harbour-record-office' }, ['Cuentas del puerto']],
  [{ title: 'cuentas -puerto' }, ['Cuentas']],
])('the advanced search %j looks only in those fields', async (query, titles) => {
  expect(await findSorted(query)).toEqual(titles);
});

test('a search keeps within a fonds or a series', async () => {
  const ids = await idsOf(legajo);
  expect(await find({ q: 'cuentas', within: ids['Gobernación de Cumaná'] })).toEqual(['Cuentas']);
  expect(await findSorted({ within: ids['Real Hacienda'] })).toEqual([
    'Cuentas',
    'Mapa de la costa',
  ]);
});

test.each([
  ['date', ['Cartas de la ciudad', 'Cuentas', 'Mapa de la costa', 'Real Hacienda']],
  ['dateDescending', ['Mapa de la costa', 'Cuentas', 'Cartas de la ciudad', 'Real Hacienda']],
  ['title', ['Cartas de la ciudad', 'Cuentas', 'Mapa de la costa', 'Real Hacienda']],
  ['code', ['Real Hacienda', 'Cartas de la ciudad', 'Cuentas', 'Mapa de la costa']],
])('results sort by %s, with numbers in their order and blanks last', async (sort, titles) => {
  const within = (await idsOf(legajo))['Gobernación de Cumaná'];
  expect(await find({ within, sort })).toEqual(titles);
});

test('each facet and each bar counts what choosing it finds', async () => {
  const { facets } = await searchApi(legajo, '');
  expect(facets.subject).toEqual([{ value: 'Impuestos', count: 2 }]);
  expect(facets.language).toEqual([
    { value: 'spa', count: 5 },
    { value: 'eng', count: 2 },
  ]);

  const { dates, ...named } = facets;
  for (const [name, values] of Object.entries(named)) {
    expect(values).not.toEqual([]);
    const parameter = ['creator', 'subject', 'place'].includes(name) ? `${name}Is` : name;
    for (const { value, count } of values) {
      expect((await searchApi(legajo, { [parameter]: value })).total).toBe(count);
    }
  }
  expect(dates.length).toBeGreaterThan(3);
  for (const { from, to, count } of dates) {
    expect((await searchApi(legajo, { from, to })).total).toBe(count);
  }
});

test('whatever is typed, in any box, gets a page of results', async () => {
  const piece = fc.oneof(
    fc.constantFrom(
      ...`" - * OR ' \\ : & | ! ( ) <-> ? % \0 ^ + # 1990 9-1 cuentas ﷺ ½ ㈱`.split(' '),
      ' ',
    ),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
  const name = fc.constantFrom(
    ...'q q q title code scope from level within subjectIs page'.split(' '),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(name, text), { minLength: 1, maxLength: 2 }),
      async (pairs) => {
        await legajo.http.get(`/search?${new URLSearchParams(pairs)}`).expect(200);
      },
    ),
    { seed: 5, numRuns: 120 },
  );
  for (const q of ['x'.repeat(1000), 'a '.repeat(500), '語'.repeat(1000), '1.'.repeat(500)]) {
    await legajo.http.get('/search').query({ q }).expect(200);
  }
});

test('a description too long for the index is still found by its title and its opening', async () => {
  const words = Array.from({ length: 120_000 }, (_, n) => `w${n.toString(36)}`).join(' ');
  await legajo.importXml(ead({ eadid: 'long', title: 'Interminable', body: scope(words) }));
  expect(await find('interminable "w1 w2"')).toEqual(['Interminable']);
});
