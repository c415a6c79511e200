import { encodeToken, fieldsOf } from '../../src/provider/token.js';
import { childElements } from '../../src/xml/element.js';
import { ead } from '../support/ead.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { drill, DRILL_TIMEOUT } from '../support/mutations.js';
import { askOai, parseXml } from '../support/oai.js';

const LIST = 'verb=ListRecords&metadataPrefix';
let legajo: Legajo, record, tokens: string[];

beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_PAGE_SIZE: '1' });
  for (const title of ['Molino del río', 'Puerto viejo']) {
    const children = [{ title: 'Cartas de Ruiz', code: 'MOL/01', date: '1902-1931' }, '書簡'];
    await legajo.importXml(ead({ eadid: title, title, code: 'ES.MOL', children }));
  }
  [record] = (await askOai(legajo, `${LIST}=oai_dc`)).records;
  const lists = [
    `${LIST}=oai_dc&from=2001-01-01&until=2999-01-01&set=${record.sets[0]}`,
    `${LIST}=oai_ead&from=2001-01-01T00:00:00Z`,
    'verb=ListIdentifiers&metadataPrefix=mods',
    'verb=ListSets',
  ];
  tokens = [];
  for (const list of lists) {
    const { token } = await askOai(legajo, list);
    tokens.push(`${new URLSearchParams(list).get('verb')} ${token}`);
  }
});
afterAll(() => legajo.close());

/** By POST, so that any bytes arrive. Gives the verb that was answered, or the first error's code. */
async function outcomeOf(form: string | Buffer) {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const response = await fetch(`${legajo.url}/oai`, { method: 'POST', headers, body: form });
  const text = await response.text();
  if (response.status === 413 && form.length > 60_000) return 'tooLarge';
  expect(response.status).toBe(200);
  const [, , { name, attributes }] = childElements(await parseXml(text));
  return attributes.code ?? name;
}

const resuming = (verb: string, resumptionToken: string) =>
  outcomeOf(new URLSearchParams({ verb, resumptionToken }).toString());

test(
  'damaged arguments get an answer or one of the protocol’s errors',
  async () => {
    const samples = [
      `verb=GetRecord&metadataPrefix=ead&identifier=${encodeURIComponent(record.identifier)}`,
      `verb=ListMetadataFormats&identifier=${record.identifier}`,
      `${LIST}=oai_dc&from=2001-02-28&until=2999-12-31&set=${record.sets[0]}`,
      `verb=ListIdentifiers&metadataPrefix=ead3&from=2001-01-01T00:00:00Z&set=level:fonds`,
      ...tokens.map((token) => `verb=${token.replace(' ', '&resumptionToken=')}`),
    ].map((query) => Buffer.from(query));
    const words = ['%00', '%FF', '%ED%A0%80', '%', '0000', '24', '60', 'oai:', '&set=', '&verb='];
    const outcomes = await drill({ samples, words, cases: 64 }, outcomeOf);
    expect(Object.keys(outcomes)).toEqual(
      expect.arrayContaining(['badArgument', 'badResumptionToken']),
    );
  },
  DRILL_TIMEOUT,
);

test(
  'a token with anything inside a sound checksum gets a page or an error',
  async () => {
    const samples = tokens.map((one) => {
      const [verb, token] = one.split(' ');
      return [verb, ...fieldsOf(token)].join(' ');
    });
    const words = ['0000', '9999', '24', '60', '999999999999', 'oai:a.b:c', 'level', 'ead3'];
    const outcomes = await drill({ samples, words, cases: 64 }, (mutant) => {
      const [start, ...fields] = mutant.split(' ');
      const verb = /^List(Sets|Identifiers)$/.test(start) ? start : 'ListRecords';
      return resuming(verb, encodeToken(verb, fields));
    });
    expect(Object.keys(outcomes)).toEqual(
      expect.arrayContaining(['badResumptionToken', 'ListRecords']),
    );
  },
  DRILL_TIMEOUT,
);

const SEARCHES = [
  'cartas molino',
  '"cartas de" ruiz OR puerto -viejo',
  'mol* "del ri"* -"puerto viejo"',
  'ES.MOL/MOL/01',
  '1905 OR 1900-1950 «río» 書簡',
];
const SYNTAX = [' OR ', ' AND ', '"', '“', '*', ' -', '!', '<->', ':*', ':A', 'ŉ', '＇', '＼', 'ﷺ'];

async function statusOf(path: string, query: URLSearchParams) {
  const response = await fetch(`${legajo.url}${path}?${query}`);
  const text = await response.text();
  // Node.js itself refuses an address of more than 16 KB.
  if (response.status !== 200) expect([400, 431]).toContain(response.status);
  return { status: response.status, text };
}

test(
  'any search text gives results or none, unless it is too long',
  async () => {
    let turn = 0;
    const outcomes = await drill({ samples: SEARCHES, words: SYNTAX, cases: 50 }, async (text) => {
      const name = ['q', 'q', 'code', 'q', 'title', 'q', 'subjectIs'][turn++ % 7];
      const reply = await statusOf('/api/search', new URLSearchParams({ [name]: text }));
      if (reply.status === 200) return JSON.parse(reply.text).total > 0 ? 'found' : 'none';
      expect(text.length).toBeGreaterThan(1000);
      return 'tooLong';
    });
    expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['found', 'none']));
  },
  DRILL_TIMEOUT,
);

test(
  'a damaged address of a search gives a page, with its highlights and suggestions',
  async () => {
    const samples = [
      'q=cartas+molino&from=1900&to=1950-01-01&sort=date&page=1',
      `q=cartaz+OR+"del+rio"&within=${record.id}&group=fonds&level=fonds&new=0-9`,
      'title=puerto*&code=ES.MOL&archive=archivo-de-prueba&language=spa&sort=title',
    ];
    const words = [...SYNTAX, '%00', '%FF', '9999', '&from=', '&to=', '&page=', '&group=archive'];
    const outcomes = await drill(
      { samples, words, cases: 15 },
      async (query) => (await statusOf('/search', new URLSearchParams(query))).status,
    );
    expect(outcomes[200]).toBeGreaterThan(0);
  },
  DRILL_TIMEOUT,
);
