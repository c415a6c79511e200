import { checkRepository } from '../../src/harvester/check/check.js';
import { readReply, reopenRecord } from '../../src/harvester/client/reply.js';
import { Refusal } from '../../src/platform/refusal.js';
import { textOfBytes } from '../harvester/client/collect.js';
import { ead } from '../support/ead.js';
import { sourceOf } from '../support/harvesting.js';
import { type Legajo, startLegajo } from '../support/legajo.js';
import { drill, DRILL_TIMEOUT, mutate } from '../support/mutations.js';
import {
  envelope,
  numberedRecords,
  providersPerTest,
  recordXml,
} from '../support/scripted-provider.js';

const provide = providersPerTest();
let legajo: Legajo;
beforeAll(async () => (legajo = await startLegajo()));
afterAll(() => legajo.close());

const PROVENANCE =
  '<provenance><originDescription harvestDate="2019-01-01" altered="false">' +
  '<baseURL>https://far.example/oai</baseURL><identifier>oai:far.example:1</identifier>' +
  '<datestamp>2018-01-01</datestamp></originDescription></provenance>';
const RECORDS = [
  { identifier: 'oai:a.example:1', title: 'Cartas &amp; <![CDATA[más]]>', sets: ['a:b'] },
  { identifier: 'oai:a.example:2', about: PROVENANCE },
  { identifier: 'oai:a.example:3', metadata: ead({ children: ['Serie', { date: '1900' }] }) },
  { identifier: 'oai:a.example:4', deleted: true },
];

const page = (records, ending = '') =>
  envelope(
    `<ListRecords>${records.map(recordXml).join('\n')}${ending}</ListRecords>`,
    '2021-01-01T00:00:00Z',
  );
const TOKEN = '<resumptionToken completeListSize="4" cursor="0">next</resumptionToken>';
const samples = [page(RECORDS), page(RECORDS.slice(0, 2), TOKEN)].map((xml) => Buffer.from(xml));
const words = [
  ...['<!--', '-->', '<![CDATA[', ']]>', '<?xml ?>', '&#0;', '&#xD800;', '&nbsp;', '0000', '9999'],
  ...['<record>', '</record>', '<header>', '</header>', '<metadata>', '</metadata>', '<record/>'],
  ...['<error code="badResumptionToken"/>', '</OAI-PMH>', TOKEN],
];

test(
  'a damaged reply gives a refusal, or records that can be opened again once kept',
  async () => {
    const outcomes = await drill({ samples, words, cases: 400 }, async (bytes) => {
      const response = { body: [bytes], header: () => '', isCompressionMislabelled: () => false };
      const reply = await readReply({ url: 'https://a.example/oai', ...response }).catch((e) => e);
      if (reply instanceof Refusal) return reply.key;
      if (reply instanceof Error) throw reply;
      for await (const { header, original } of reply.records()) {
        if (!header.identifier) continue;
        const kept = Buffer.from(await textOfBytes(original()));
        const again = await reopenRecord([kept], async (record) => record.header);
        expect(again.identifier).toBe(header.identifier);
      }
      await reply.close();
      return 'read';
    });
    expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(['read', 'problems.truncated']));
  },
  DRILL_TIMEOUT,
);

test(
  'a harvest of a damaged page ends with records or a cause, and so does the next',
  async () => {
    let body;
    const provider = await provide({
      fault({ verb, args }) {
        if (verb === 'ListRecords') return args.resumptionToken ? page(RECORDS.slice(2)) : body;
      },
    });
    const source = await sourceOf(legajo, provider.url);
    const outcomes = await drill({ samples, words, cases: 12 }, async (bytes) => {
      body = bytes;
      const { status, notes } = await source.run('changes');
      expect(notes).not.toMatch('The harvest stopped');
      if (status !== 'complete') expect(notes).not.toBe('');
      if (status === 'partial') expect((await source.run('remap')).status).not.toBe('failed');
      return status;
    });
    expect(Object.keys(outcomes)).toContain('complete');
  },
  DRILL_TIMEOUT,
);

test(
  'a check of a repository whose replies are damaged ends with a report',
  async () => {
    let seed = 0;
    const provider = await provide({
      records: numberedRecords(3).map((record) => ({ ...record, sets: ['a'] })),
      sets: { a: 'A' },
      pageSize: 2,
      responseDate: '2021-01-01T00:00:00Z',
      fault: (_, sound) => (++seed % 3 === 0 ? mutate(sound, seed, words) : sound),
    });
    const options = { allowPrivate: true, wait: async () => undefined };
    const outcomes = await drill({ samples: [''], cases: 3 }, async () => {
      const { status } = await checkRepository(legajo.services.env, provider.url, options);
      return status;
    });
    expect(outcomes.failed).toBeGreaterThan(0);
  },
  DRILL_TIMEOUT,
);
