import { fold } from '../../src/description/text.js';
import { SERVED_FORMATS } from '../../src/formats/served.js';
import { runCommand, startProgram, startServer } from '../support/command.js';
import { legajosPerTest, startLegajo } from '../support/legajo.js';
import { askOai } from '../support/oai.js';
import { schemaFaults } from '../support/references.js';
import { importCorpus, topsOf, treesOf } from '../support/round-trip.js';

const start = legajosPerTest();

let first, server, published;

beforeAll(async () => {
  first = await startLegajo({ LEGAJO_PAGE_SIZE: '1000' });
  await importCorpus(first);
  server = await startServer(first.settings);
  const units = await first.units();
  const ids = new Set([null]);
  published = units.filter(
    ({ id, parentId, status }) => status === 'published' && ids.has(parentId) && ids.add(id),
  );
});

afterAll(async () => {
  await server?.stop();
  await first?.close();
});

const byFirst = (a, b) => (a[0] < b[0] ? -1 : 1);

describe('every page validates', () => {
  async function pagesOf(query) {
    const pages = [];
    for (let next = query; next;) {
      const xml = await (await fetch(`${server.url}/oai?${new URLSearchParams(next)}`)).text();
      const resumptionToken = /<resumptionToken[^>]*>([^<]+)</.exec(xml.slice(-1000))?.[1];
      next = resumptionToken && { verb: query.verb, resumptionToken };
      pages.push(xml);
    }
    return pages;
  }

  /** The MODS schema cannot be loaded beside the others, so its records are checked apart. */
  async function faultsOf(pages) {
    const mods = /<mods[ >][^]*?<\/mods>/g;
    const collections = pages
      .map((page) => page.match(mods))
      .filter(Boolean)
      .map(
        (records) =>
          `<modsCollection xmlns="http://www.loc.gov/mods/v3">${records.join('')}</modsCollection>`,
      );
    const standIn = '<dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/"/>';
    return [
      ...(await schemaFaults(pages.map((page) => page.replace(mods, standIn)))),
      ...(collections.length > 0 ? await schemaFaults(collections, 'mods-3-5.xsd') : []),
    ];
  }

  test.each(['Identify', 'ListMetadataFormats', 'ListSets', 'junk'])('of %s', async (verb) => {
    expect(await faultsOf(await pagesOf({ verb }))).toEqual([]);
  });

  test.each(SERVED_FORMATS)(
    'of the record verbs in $prefix',
    async ({ prefix: metadataPrefix, scope }) => {
      const items = scope === 'unit' ? published : topsOf(published);
      for (const verb of ['ListIdentifiers', 'ListRecords']) {
        const pages = await pagesOf({ verb, metadataPrefix });
        expect(pages.flatMap((page) => page.match(/<header>/g))).toHaveLength(items.length);
        expect(await faultsOf(pages)).toEqual([]);
      }
      const [{ identifier }] = (await askOai(server, { verb: 'ListIdentifiers', metadataPrefix }))
        .records;
      const pages = await pagesOf({ verb: 'GetRecord', metadataPrefix, identifier });
      expect(pages[0]).toContain('<metadata>');
      expect(await faultsOf(pages)).toEqual([]);
    },
  );
});

describe('every published unit arrives exactly once', () => {
  async function idsFrom(program, args, pattern) {
    const { status, stdout } = await startProgram(program, args).finished;
    expect(status).toBe(0);
    return [...stdout.matchAll(pattern)].map(([, id]) => id).sort();
  }

  test('in oai_pmh and in catmandu', async () => {
    const url = `${server.url}/oai`;
    const received = await Promise.all([
      idsFrom(
        'oai_pmh',
        ['-X', 'ListRecords', '--metadataPrefix', 'oai_dc', url],
        /(?:^|\f)identifier: oai:\S+:(\w+)$/gm,
      ),
      idsFrom(
        'catmandu',
        ['convert', 'OAI', '--url', url, 'to', 'JSON', '--line_delimited', '1'],
        /"_id":"oai:[^"]+:(\w+)"/g,
      ),
    ]);
    // A later version of a finding aid may have dropped a few, which arrive as tombstones.
    const deleted = await first.db('records').where({ prefix: 'oai_dc', is_deleted: true });
    const expected = [...published.map(({ id }) => id), ...deleted.map((row) => row.unit_id)];
    expect(received.map((ids) => ids.length)).toEqual([expected.length, expected.length]);
    expect(received.map((ids) => ids.join() === expected.sort().join())).toEqual([true, true]);
  });
});

test.each(['ead', 'oai_ead'])(
  'a second Legajo that harvests by %s holds the same trees, and finds in them',
  async (prefix) => {
    const second = await start();
    const { stdout } = await runCommand(
      ['harvest', `${server.url}/oai`, '--prefix', prefix, '--json'],
      second.settings,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'complete',
      created: published.length,
      rejected: 0,
    });

    const local = {
      id: undefined,
      parentId: undefined,
      position: undefined,
      sourceId: undefined,
      internal: undefined,
    };
    const contents = (list) =>
      [...treesOf(list).values()]
        .map((tree) =>
          tree.map((unit) => JSON.stringify(Object.entries({ ...unit, ...local }).sort(byFirst))),
        )
        .sort(byFirst)
        .flat();
    const harvested = await second.units();
    const [theirs, ours] = [contents(harvested), contents(published)];
    expect(theirs).toHaveLength(ours.length);
    const differs = ours.findIndex((unit, index) => unit !== theirs[index]);
    expect(theirs[differs]).toBe(ours[differs]);

    const deep = [...treesOf(harvested).values()]
      .flat()
      .filter(
        ({ title }) => /^[\p{L} ]{30,100}$/u.test(title) && fold(title) !== title.toLowerCase(),
      )
      .sort((a, b) => b.depth - a.depth || a.title.localeCompare(b.title))[0];
    expect(deep.depth).toBeGreaterThan(3);
    const page = await second.http.get('/search').query({ q: fold(deep.title) });
    expect(page.text).toContain(`/descriptions/${deep.id}`);
  },
);
