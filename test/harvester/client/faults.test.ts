import { identify, listIdentifiers, listSets } from '../../../src/harvester/client/client.js';
import {
  envelope,
  HANDLED,
  numberedRecords,
  oaiError,
  providersPerTest,
  recordXml,
} from '../../support/scripted-provider.js';
import { collect, endpointsPerTest } from './collect.js';

const start = providersPerTest();
const connect = endpointsPerTest();
const records = numberedRecords(25);
const ALL = records.map(({ identifier }) => identifier);
const page = (content: string, token = '') =>
  envelope(`<ListRecords>${content}<resumptionToken>${token}</resumptionToken></ListRecords>`);

/** A provider of three pages whose second goes wrong so many times. */
function failingOnPageTwo(answer, times = 1) {
  return start({
    records,
    fault(request, sound) {
      if (request.page !== 2 || request.attempt > times) return undefined;
      return typeof answer === 'function' ? answer(sound, request) : answer;
    },
  });
}

describe('a fault that may pass', () => {
  test.each([500, 502, 503, 504])(
    'is retried with longer waits, such as status %i',
    async (status) => {
      const endpoint = connect(await failingOnPageTwo({ status }, 3));
      expect((await collect(endpoint)).identifiers).toEqual(ALL);
      expect(endpoint.waits).toEqual([1000, 2000, 4000]);
    },
  );

  test('ends, if it lasts, with the status and the URL', async () => {
    const provider = await failingOnPageTwo({ status: 502 }, Infinity);
    await expect(collect(connect(provider))).rejects.toThrow(
      /\/oai\?verb=ListRecords&resumptionToken=.* status 502/,
    );
    expect(provider.requests).toHaveLength(5);
  });

  test.each([
    [503, { 'retry-after': '90' }],
    [
      429,
      { date: 'Mon, 01 Jan 2001 10:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 10:01:30 GMT' },
    ],
  ])('waits as long as a %i with %j asks', async (status, headers) => {
    const endpoint = connect(await failingOnPageTwo({ status, headers }));
    expect((await collect(endpoint)).identifiers).toEqual(ALL);
    expect(endpoint.waits).toEqual([90_000]);
  });

  test('is given up if the wait asked for is over an hour', async () => {
    const provider = await failingOnPageTwo({ status: 503, headers: { 'retry-after': '86400' } });
    await expect(collect(connect(provider))).rejects.toThrow('a wait of 86,400 seconds');
  });

  test.each([
    ['after a whole record', (sound) => sound.slice(0, sound.indexOf('<resumptionToken'))],
    ['inside a record', (sound) => sound.slice(0, 900)],
    ['inside the declaration', (sound) => sound.slice(0, 9)],
    ['to nothing', () => ''],
    [
      'by a dropped connection',
      (sound, { response }) => {
        response.write(sound.slice(0, 900), () => response.destroy());
        return HANDLED;
      },
    ],
  ])('includes a page cut %s, which never ends the list', async (_, cut) => {
    expect((await collect(connect(await failingOnPageTwo(cut)))).identifiers).toEqual(ALL);
    await expect(collect(connect(await failingOnPageTwo(cut, Infinity)))).rejects.toThrow(
      /cut short|could not be read/,
    );
  });
});

test.each([
  [{ status: 403 }, 'refused access with HTTP status 403'],
  [{ status: 404, body: 'Not here' }, 'HTTP status 404'],
  [{ status: 302 }, 'HTTP status 302'],
  ['<!DOCTYPE html><html><body>Back soon</body></html>', 'did not answer in OAI-PMH'],
  [envelope(''), 'neither ListRecords nor an error'],
  [oaiError('badArgument'), 'the error badArgument'],
])('the reply %j stops the list at once', async (answer, message) => {
  const provider = await failingOnPageTwo(answer);
  await expect(collect(connect(provider))).rejects.toThrow(message);
  expect(provider.requests).toHaveLength(2);
});

describe('a repository that loses its place', () => {
  test.each([
    oaiError('badResumptionToken'),
    { status: 422, body: oaiError('badResumptionToken') },
    envelope('<ListRecords><error code="badResumptionToken"/></ListRecords>'),
    oaiError('noRecordsMatch'),
  ])('is asked for the same list again, a few times only (%#)', async (answer) => {
    const provider = await failingOnPageTwo(answer);
    const { identifiers, warnings } = await collect(connect(provider));
    expect([...new Set(identifiers)]).toEqual(ALL);
    expect(warnings).toEqual([expect.stringContaining('started again')]);
    expect(provider.requests[2].args).toEqual(provider.requests[0].args);

    const hopeless = await failingOnPageTwo(answer, Infinity);
    await expect(collect(connect(hopeless))).rejects.toThrow('answered with the error');
    expect(hopeless.requests).toHaveLength(8);
  });

  test('gives the whole list for a bookmark that has expired', async () => {
    expect((await collect(connect(await start({ records })), 'expired')).identifiers).toEqual(ALL);
  });
});

describe('a list', () => {
  test('keeps its connections open between pages', async () => {
    const ports = new Set();
    const fault = ({ response }) => void ports.add(response.socket.remotePort);
    await collect(connect(await start({ records, pageSize: 1, fault })));
    expect(ports.size).toBeLessThanOrEqual(2);
  });

  test('goes on from a bookmark', async () => {
    const endpoint = connect(await start({ records }));
    const [{ bookmark, listSize }] = (await collect(endpoint)).pages;
    expect(listSize).toBe(25);
    expect(await collect(endpoint, bookmark)).toMatchObject({
      identifiers: ALL.slice(10),
      warnings: [],
    });
  });

  test.each(['', '<resumptionToken/>', '<resumptionToken cursor="0">\n  </resumptionToken>'])(
    'ends at the token %j',
    async (ending) => {
      const provider = await start({
        fault: () => envelope(`<ListRecords>${recordXml(records[0])}${ending}</ListRecords>`),
      });
      expect((await collect(connect(provider))).identifiers).toEqual([ALL[0]]);
    },
  );

  test.each([200, 404])(
    'is empty if noRecordsMatch comes first, with status %i',
    async (status) => {
      const body = envelope('<error code="noRecordsMatch"/>', '2020-05-05T10:00:00');
      const { pages, identifiers } = await collect(
        connect(await start({ fault: () => ({ status, body }) })),
      );
      expect(identifiers).toEqual([]);
      expect(pages.map(({ responseDate }) => responseDate.toISOString())).toEqual([
        '2020-05-05T10:00:00.000Z',
      ]);
    },
  );

  test('may end in noRecordsMatch once all that was announced has come', async () => {
    const fault = ({ args }, sound) =>
      args.resumptionToken === 'more'
        ? oaiError('noRecordsMatch')
        : sound.replace('"></resum', '">more</resum');
    const { identifiers, pages } = await collect(connect(await start({ records, fault })));
    expect(identifiers).toEqual(ALL);
    expect(pages.at(-1).bookmark).toBeUndefined();
  });

  test('is remarked on if it ends far short of its announced size', async () => {
    const provider = await failingOnPageTwo(page(''));
    expect((await collect(connect(provider))).warnings).toEqual([
      expect.stringMatching(/announced 25 .* after 10/),
    ]);
  });

  test.each([
    ['one token', () => 'same'],
    ['fresh tokens', (count) => `token${count}`],
  ])('is stopped when it repeats its records under %s', async (_, tokenFor) => {
    let count = 0;
    const provider = await start({
      fault: () => page(recordXml(records[count++ % 2]), tokenFor(count)),
    });
    await expect(collect(connect(provider))).rejects.toThrow('without bringing new records');
    expect(count).toBe(12);
  });

  test('is followed under one unchanging token while it brings new records', async () => {
    let count = 0;
    const provider = await start({
      fault: () => page(recordXml(records[count++]), count < 25 ? 'session' : ''),
    });
    expect((await collect(connect(provider))).identifiers).toEqual(ALL);
  });

  test.each(['a reply is lost', 'a harvest is resumed'])(
    'under such a token starts again if %s, since its server has moved on',
    async (event) => {
      let place = 5;
      let hasLost = event !== 'a reply is lost';
      const provider = await start({
        fault({ args }) {
          place = args.resumptionToken ? place + 1 : 0;
          if (place !== 3 || hasLost)
            return page(recordXml(records[place]), place < 24 ? 'session' : '');
          hasLost = true;
          return '';
        },
      });
      const { identifiers } = await collect(connect(provider), hasLost ? 'session' : undefined);
      expect([...new Set(identifiers)]).toEqual(ALL);
    },
  );

  test('is followed through 50 empty pages, but not through endless ones', async () => {
    let count = 0;
    const late = await start({
      fault: () => (++count > 50 ? page(recordXml(records[0])) : page('', `t${count}`)),
    });
    expect((await collect(connect(late))).identifiers).toEqual([ALL[0]]);
    const endless = await start({ fault: () => page('', `t${++count}`) });
    await expect(collect(connect(endless))).rejects.toThrow('1,000 empty pages');
  });

  test('goes past the error that AtoM puts in place of an uncached finding aid', async () => {
    const error = '<error code="cannotDisseminateFormat">Not cached.</error>';
    const provider = await failingOnPageTwo((sound) =>
      sound.replace(/<record>[^]*<\/record>/, error),
    );
    const { identifiers, rejections } = await collect(connect(provider));
    expect(identifiers).toEqual([...ALL.slice(0, 10), ...ALL.slice(20)]);
    expect(rejections).toEqual([expect.stringMatching(/cannotDisseminateFormat .* Not cached/)]);
  });

  test('of identifiers gives headers with their sets and deletions', async () => {
    const provider = await start({
      pageSize: 1,
      records: [
        { identifier: 'a:1&amp;2', sets: ['x', 'y'] },
        { identifier: 'a:3', deleted: true },
      ],
    });
    const headers = [];
    for await (const one of listIdentifiers(connect(provider), { metadataPrefix: 'oai_dc' }))
      headers.push(...one.headers);
    expect(headers).toMatchObject([
      {
        identifier: 'a:1&2',
        datestamp: '2020-01-01T00:00:00Z',
        setSpecs: ['x', 'y'],
        deleted: false,
      },
      { identifier: 'a:3', deleted: true },
    ]);
  });

  test('of sets is followed to its end, and is empty if there are none', async () => {
    const sets = (spec, token) =>
      envelope(
        `<ListSets><set><setSpec>${spec}</setSpec></set><resumptionToken>${token}</resumptionToken></ListSets>`,
      );
    const paged = await start({
      fault: ({ args }) => (args.resumptionToken ? sets('b', '') : sets('a', 'next')),
    });
    expect(await listSets(connect(paged))).toEqual([
      { spec: 'a', name: 'a' },
      { spec: 'b', name: 'b' },
    ]);
    expect(await listSets(connect(await start()))).toEqual([]);
  });
});

describe('Identify', () => {
  test('gives what the repository declares, at an address with a semicolon and parameters', async () => {
    const provider = await start({ granularity: 'YYYY-MM-DD', deletedRecord: 'transient' });
    const url = provider.url.replace('/oai', '/;oai?site=a');
    expect(await identify(connect({ url }))).toEqual({
      name: 'Scripted Archive',
      granularity: 'YYYY-MM-DD',
      deletedRecord: 'transient',
      baseUrl: url,
    });
    expect(provider.requests[0]).toMatchObject({ path: '/;oai', args: { site: 'a' } });
  });

  test.each(['?verb=Identify', ''])(
    'gives the address that a redirect to "%s" leads to',
    async (query) => {
      const target = await start();
      const moved = await start({
        fault: () => ({ status: 301, headers: { location: target.url + query } }),
      });
      expect((await identify(connect(moved))).baseUrl).toBe(target.url);
    },
  );
});
