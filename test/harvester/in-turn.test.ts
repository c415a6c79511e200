import { READ_AHEAD_AFTER } from '../../src/harvester/store/in-turn.js';
import { ead } from '../support/ead.js';
import { sourceOf, titlesIn, until } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { dc, numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const PAGE_SIZE = 500;
const FIRST_AHEAD = READ_AHEAD_AFTER / PAGE_SIZE + 1;
const FINDING_AID = ead({ title: 'Fonds', children: ['Series'] }).replace(/<\?xml.*?>/, '');

/** Deleted records, which are quick, lead up to two pages that are read ahead. */
async function arrange(first, second) {
  const legajo = await start();
  const records = numberedRecords(READ_AHEAD_AFTER + PAGE_SIZE - first.length).map((record) => ({
    ...record,
    deleted: true,
  }));
  const provider = await provide({
    records: [...records, ...first, ...second],
    pageSize: PAGE_SIZE,
  });
  return { legajo, provider, source: await sourceOf(legajo, provider.url) };
}

const record = (name: string, rest = {}) => ({ identifier: `oai:x:${name}`, title: name, ...rest });

test('pages that are read ahead give what any others would', async () => {
  const { legajo, provider, source } = await arrange(
    [record('a'), record('b', { metadata: dc('<dc:title>Open') })],
    [record('a', { title: 'later' }), record('c', { metadata: FINDING_AID })],
  );
  expect(await source.run()).toMatchObject({
    status: 'partial',
    created: 3,
    updated: 1,
    rejected: 1,
  });
  expect(await titlesIn(legajo)).toEqual(['Fonds', 'Series', 'later']);

  provider.script.records.at(-2).title = 'a';
  provider.script.records.at(-3).metadata = dc('<dc:title>Mended</dc:title>');
  expect(await source.run('full')).toMatchObject({ status: 'complete', created: 1, unchanged: 3 });
  expect(await titlesIn(legajo)).toEqual(['Fonds', 'Mended', 'Series', 'a']);
});

test('a page that is still being written when the next one fails is kept, and not asked for again', async () => {
  const { legajo, provider, source } = await arrange([record('a')], [record('b')]);
  const blocker = await legajo.db.transaction();
  await blocker.raw('lock table originals');
  let hasFailed = false;
  provider.script.fault = ({ page }) => {
    if (page <= FIRST_AHEAD) return undefined;
    hasFailed = true;
    return { status: 500 };
  };
  const running = source.run();
  await until(() => hasFailed).finally(() => blocker.rollback());
  expect(await running).toMatchObject({ status: 'failed', created: 1 });

  provider.script.fault = undefined;
  provider.requests.length = 0;
  expect(await source.run()).toMatchObject({ status: 'complete', created: 1 });
  expect(provider.requests.find(({ verb }) => verb === 'ListRecords').page).toBe(FIRST_AHEAD + 1);
});

test('a page that cannot be written fails the run, and the one read after it is not stored', async () => {
  const { legajo, source } = await arrange([record('a')], [record('b')]);
  await legajo.db.raw(`alter table source_records add check (identifier <> 'oai:x:a')`);
  expect(await source.run()).toMatchObject({ status: 'failed', created: 0 });
  expect(await titlesIn(legajo)).toEqual([]);
});
