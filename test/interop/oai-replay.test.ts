import { readFileSync } from 'node:fs';
import { ask } from '../../src/harvester/client/ask.js';
import { identify, listMetadataFormats, listSets } from '../../src/harvester/client/client.js';
import { descendants, textAt } from '../../src/xml/element.js';
import { endpointsPerTest } from '../harvester/client/collect.js';
import { sourceOf } from '../support/harvesting.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { corpusPath, expectedOf } from '../support/references.js';
import { envelope, providersPerTest } from '../support/scripted-provider.js';

const start = providersPerTest();
const connect = endpointsPerTest();
const rows = expectedOf('oai');

const bytesOf = ({ file }) => readFileSync(corpusPath('oai', file));
const cases = (test) => rows.filter(test).map((row) => [row.file, row]);
const noted = ({ note }, things: string) => Number(new RegExp(`(\\d+) ${things}`).exec(note)[1]);

/** Answers with the file, and ends at once any list that the file leaves open. */
async function replaying(row) {
  const fault = ({ verb, args }) => (args.resumptionToken ? envelope(`<${verb}/>`) : bytesOf(row));
  return connect(await start({ fault }));
}

describe('the client', () => {
  test.each(cases((row) => row.verb && !row.error_code))(
    'finds the headers and the token of %s',
    async (_, row) => {
      const { headers, root } = await ask(await replaying(row), { verb: row.verb });
      expect({
        records: headers.filter(({ identifier, datestamp }) => identifier && datestamp).length,
        deleted: headers.filter(({ deleted }) => deleted).length,
        token: textAt(descendants(root, 'resumptionToken')[0]) ?? '',
      }).toEqual({
        records: Number(row.records),
        deleted: Number(row.deleted),
        token: row.resumption_token,
      });
    },
  );

  test.each(cases((row) => row.error_code))('reports the error in %s', async (_, row) => {
    await expect(ask(await replaying(row), { verb: row.verb })).rejects.toMatchObject({
      code: row.error_code,
    });
  });

  test.each(cases((row) => !row.verb && !row.error_code))(
    'says that %s is not OAI-PMH',
    async (_, row) => {
      await expect(identify(await replaying(row))).rejects.toThrow('did not answer in OAI-PMH');
    },
  );

  test.each(cases((row) => row.verb === 'Identify'))('reads the name in %s', async (_, row) => {
    const { name } = await identify(await replaying(row));
    expect(bytesOf(row).toString()).toContain(`${name}</repositoryName>`);
  });

  test.each(cases((row) => row.verb === 'ListSets'))('reads the sets in %s', async (_, row) => {
    expect(await listSets(await replaying(row))).toHaveLength(noted(row, 'sets'));
  });

  test.each(cases((row) => row.verb === 'ListMetadataFormats'))(
    'reads the formats in %s',
    async (_, row) => {
      expect(await listMetadataFormats(await replaying(row))).toHaveLength(noted(row, 'formats'));
    },
  );
});

describe('a harvest', () => {
  let legajo: Legajo;
  beforeAll(async () => {
    legajo = await startLegajo();
  });
  afterAll(() => legajo.close());

  const chainOf = ({ file }) => file.replace(/-page\d+/, '');
  const withRecords = rows.filter((row) => /Record/.test(row.verb) && !row.error_code);
  const chains = [...new Set(withRecords.map(chainOf))].map((name) => [
    name,
    withRecords.filter((row) => chainOf(row) === name),
  ]);

  /** Formats that Legajo does not read, and a record whose tags do not match. */
  const SET_ASIDE = {
    'arxiv-ListRecords-arXiv.xml': '<arXiv> in the namespace',
    'ncar-ListRecords-dif.xml': '<DIF> in the namespace',
    'atom-GetRecord-dc.xml': 'closing tag does not match',
  };

  /** A reply to GetRecord is served as a list of one. */
  function pageOf(pages, token) {
    const page = token
      ? pages[pages.findIndex((row) => row.resumption_token === token) + 1]
      : pages[0];
    if (!page) return envelope('<ListRecords/>');
    return Buffer.from(
      bytesOf(page).toString('latin1').replaceAll('GetRecord', 'ListRecords'),
      'latin1',
    );
  }

  test.each(chains)('of %s stores each live record, or says why not', async (name, pages) => {
    const provider = await start({
      fault: ({ verb, args }) =>
        verb === 'ListRecords' ? pageOf(pages, args.resumptionToken) : undefined,
    });
    const before = new Set((await legajo.units()).map(({ id }) => id));
    // Its own path, since a port may come round again.
    const report = await (await sourceOf(legajo, `${provider.url}/${name}`)).run();
    const tops = (await legajo.units()).filter(({ id, parentId }) => !before.has(id) && !parentId);

    const live = pages.reduce((sum, row) => sum + Number(row.records) - Number(row.deleted), 0);
    const reason = SET_ASIDE[name];
    expect([report.status, tops.length, report.rejected]).toEqual(
      reason ? ['partial', 0, live] : ['complete', live, 0],
    );
    expect(tops.filter(({ title }) => !title)).toEqual([]);
    if (reason) expect(report.notes).toContain(reason);
  });
});
