import { deleteHeld, isLargeShare, keepHeld } from '../../src/harvester/absences.js';
import { changeSource } from '../../src/harvester/manage.js';
import { registerSource } from '../../src/harvester/register.js';
import { findOrigin } from '../../src/harvester/sources.js';
import { ead } from '../support/ead.js';
import { sourceOf, titlesIn } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import {
  dc,
  envelope,
  numberedRecords,
  oaiError,
  providersPerTest,
} from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const DAY_MS = 86_400_000;
const BROKEN = dc('<dc:title>Open');

async function arrange(script = {}, choices = {}) {
  const legajo = await start();
  const provider = await provide({ records: numberedRecords(6), pageSize: 2, ...script });
  const source = await sourceOf(legajo, provider.url, choices);
  /** The list requests since it was last called. */
  const asked = () =>
    provider.requests.splice(0).filter(({ verb }) => /Records|Identifiers/.test(verb));
  return { legajo, script: provider.script, source, asked };
}

const failPage =
  (number: number, answer = { status: 500 }) =>
  ({ page }) =>
    page === number ? answer : undefined;

test.each([
  ['YYYY-MM-DDThh:mm:ssZ', '2024-03-01T09:59:59Z'],
  ['YYYY-MM-DD', '2024-02-29'],
])('in %s, the next run asks from one step before the first page', async (granularity, from) => {
  const { script, source, asked } = await arrange({
    granularity,
    responseDate: '2024-03-01T10:00:00Z',
  });
  script.fault = ({ page }, sound) => (page > 1 ? sound.replace('2024-03', '2024-04') : sound);
  await source.run();
  asked();
  await source.run();
  expect(asked().map(({ args }) => args.from)).toEqual([from]);
});

test('a failed run keeps its pages and its date, deletes nothing, and is resumed', async () => {
  const { legajo, script, source, asked } = await arrange();
  await source.run();
  const { harvestedUntil } = await source.overview();
  script.records.shift();
  script.records[0].title = 'Edited';
  Object.assign(script, {
    fault: failPage(2, '<html>Down</html>'),
    responseDate: '2030-01-01T00:00:00Z',
  });
  expect(await source.run('full')).toMatchObject({ status: 'failed', updated: 1, deleted: 0 });
  expect(await source.overview()).toMatchObject({ harvestedUntil, health: 'failing' });

  script.fault = undefined;
  asked();
  expect(await source.run()).toMatchObject({ status: 'complete', deleted: 1 });
  expect(asked().map(({ page, args }) => args.from ?? page)).toEqual([
    2,
    3,
    '2029-12-31T23:59:59Z',
  ]);
  expect(await titlesIn(legajo)).toHaveLength(5);
});

test('a checkpoint whose token is refused in any way starts its list again', async () => {
  const { legajo, script, source } = await arrange({ fault: failPage(2) });
  await source.run();
  script.fault = ({ page, attempt }) =>
    page === 2 && attempt === 2 ? oaiError('badArgument') : undefined;
  expect(await source.run()).toMatchObject({
    status: 'complete',
    notes: expect.stringContaining('started again'),
  });
  expect(await titlesIn(legajo)).toHaveLength(6);
});

test('an unreadable record is set aside, keeps its last good version, and stays in view', async () => {
  const { legajo, script, source } = await arrange();
  await source.run();
  script.records[1].metadata = BROKEN;
  const partial = await source.run('full');
  expect(partial).toMatchObject({ status: 'partial', rejected: 1, unchanged: 5, deleted: 0 });
  expect(partial.notes).toContain('oai:test.example:2 cannot be read');
  expect(await titlesIn(legajo)).toContain('Record 2');
  expect(await source.run()).toMatchObject({ status: 'complete' });
  expect(await source.overview()).toMatchObject({ health: 'attention', setAside: 1 });

  delete script.records[1].metadata;
  await source.run('full');
  expect(await source.overview()).toMatchObject({ health: 'healthy', setAside: 0 });
});

test('a resumed list is partial if its first part set a record aside', async () => {
  const { script, source } = await arrange({ fault: failPage(3) });
  script.records[0].metadata = BROKEN;
  await source.run();
  script.fault = undefined;
  expect(await source.run()).toMatchObject({ status: 'partial', rejected: 1 });
});

test.each(['<error code="cannotDisseminateFormat"/>', '<record/>'])(
  'a list with %s in place of a record deletes nothing by absence',
  async (gap) => {
    const { script, source } = await arrange({ pageSize: 10 });
    await source.run();
    script.fault = (_, sound) => sound.replace(/<record>.*?<\/record>/, gap);
    expect(await source.run('full')).toMatchObject({ status: 'partial', deleted: 0 });
  },
);

test.each(['sweep', 'full'])(
  'a %s run whose list ends short of its announced length holds what is absent',
  async (kind) => {
    const { script, source } = await arrange();
    await source.run();
    script.fault = ({ page }, sound) =>
      page === 3 ? sound.replace(/<(record|header)>[^]*<\/\1>/, '') : sound;
    expect(await source.run(kind)).toMatchObject({ deleted: 0 });
    expect(await source.overview()).toMatchObject({ health: 'attention', held: 2 });

    script.fault = undefined;
    await source.run(kind);
    expect(await source.overview()).toMatchObject({ health: 'healthy', held: 0 });
  },
);

test('changes that a date in the future would hide arrive once the clock is put right', async () => {
  const { script, source, asked } = await arrange({ responseDate: '2999-01-01T00:00:00Z' });
  await source.run();
  script.responseDate = '2024-03-01T10:00:00Z';
  Object.assign(script.records[0], { title: 'Edited', datestamp: '2024-02-01T00:00:00Z' });
  expect(await source.run()).toMatchObject({
    status: 'complete',
    updated: 1,
    notes: expect.stringContaining('in the future'),
  });
  asked();
  await source.run();
  expect(asked().map(({ args }) => args.from)).toEqual(['2024-03-01T09:59:59Z']);
});

test.each([
  ['an error', oaiError('badVerb'), undefined],
  ['status 404', { status: 404 }, 'qdc'],
  ['an empty list', envelope('<ListMetadataFormats/>'), undefined],
])('a repository that gives %s for its formats is harvested', async (_, answer, prefix) => {
  const fault = ({ verb }) => (verb === 'ListMetadataFormats' ? answer : undefined);
  const formats = { [prefix ?? 'oai_dc']: '' };
  const { source } = await arrange({ fault, formats }, { prefix });
  expect(await source.run()).toMatchObject({ status: 'complete', created: 6 });
});

test('a passing fault in the list of formats does not settle a source on Dublin Core', async () => {
  const [legajo, { url }] = [
    await start(),
    await provide({
      fault: ({ verb }) => (verb === 'ListMetadataFormats' ? { status: 503 } : undefined),
    }),
  ];
  await expect(registerSource(legajo.services, { url }, { retries: 0 })).rejects.toThrow('503');
});

test('a key in the address is sent, and is on no public page nor in what is passed on', async () => {
  const [legajo, provider] = [await start(), await provide({ records: numberedRecords(1) })];
  const source = await sourceOf(legajo, `${provider.url}?page=oai&wskey=hush`);
  await changeSource(legajo.db, source.id, { isReexposed: true });
  await source.run();
  expect(provider.requests.at(-1).args).toMatchObject({ wskey: 'hush' });

  const [{ id }] = await legajo.units();
  for (const path of [`/descriptions/${id}`, '/oai?verb=ListRecords&metadataPrefix=oai_dc']) {
    const text = await (await fetch(legajo.url + path)).text();
    expect(text).toContain(`${provider.url}?page=oai`);
    expect(text).not.toContain('hush');
  }
});

test.each([oaiError('badVerb'), envelope('<ListRecords/>')])(
  'a repository that does not identify itself is harvested by days (%#)',
  async (answer) => {
    const fault = ({ verb }) => (verb === 'Identify' ? answer : undefined);
    const { source, asked } = await arrange({ fault, responseDate: '2024-03-01T10:00:00Z' });
    expect(await source.run()).toMatchObject({ status: 'complete', created: 6 });
    await source.run();
    expect(asked().at(-1).args.from).toBe('2024-02-29');
  },
);

test('a resumed list is partial if its first part had a record without a name', async () => {
  const { script, source } = await arrange({ fault: failPage(3) });
  script.records[0].identifier = '';
  await source.run();
  script.fault = undefined;
  expect(await source.run()).toMatchObject({ status: 'partial', rejected: 1 });
});

test('a sweep deletes nothing for a header that has lost its identifier', async () => {
  const { script, source } = await arrange();
  await source.run();
  script.fault = ({ verb }, sound) =>
    verb === 'ListIdentifiers' ? sound.replace('oai:test.example:3', '') : sound;
  expect(await source.run('sweep')).toMatchObject({ status: 'complete', deleted: 0 });
});

test('chosen sets are harvested one by one, and a record in two of them once', async () => {
  const records = [['a'], ['a', 'b'], ['b'], ['c']].map((sets, n) => ({
    identifier: `r${n}`,
    sets,
  }));
  const [legajo, provider] = [await start(), await provide({ records })];
  await sourceOf(legajo, provider.url, { set: 'a' });
  await (await sourceOf(legajo, provider.url, { set: 'b' })).run();
  expect(await titlesIn(legajo)).toEqual(['r0', 'r1', 'r2']);
});

test('a source that reports no deletions is swept once a week', async () => {
  const { legajo, script, source, asked } = await arrange({ deletedRecord: 'no' });
  await source.run();
  script.records.pop();
  legajo.clock.offsetMs = 6 * DAY_MS;
  expect(await source.run()).toMatchObject({ deleted: 0 });
  legajo.clock.offsetMs = 7 * DAY_MS;
  expect(await source.run()).toMatchObject({ status: 'complete', deleted: 1, unchanged: 0 });
  asked();
  await source.run();
  expect(asked().map(({ verb }) => verb)).toEqual(['ListRecords']);
});

test('a sweep spares a record that one pass skipped, and fetches one that never came', async () => {
  const { legajo, script, source } = await arrange();
  await source.run();
  script.records.push({ identifier: 'backdated' });
  script.fault = ({ verb, page, attempt }, sound) =>
    verb === 'ListIdentifiers' && page === 1 && attempt === 1
      ? sound.replace(/<header>.*?<\/header>/, '')
      : sound;
  expect(await source.run('sweep')).toMatchObject({ status: 'complete', created: 1, deleted: 0 });
  expect(await titlesIn(legajo)).toHaveLength(7);
});

test('a sweep that breaks off deletes nothing itself, and falls back on a full list', async () => {
  const { script, source } = await arrange();
  await source.run();
  script.records.pop();
  script.fault = failPage(2);
  expect(await source.run('sweep')).toMatchObject({ status: 'failed', deleted: 0 });
  script.fault = ({ verb }) => (verb === 'ListIdentifiers' ? oaiError('badVerb') : undefined);
  expect(await source.run('sweep')).toMatchObject({ status: 'complete', deleted: 1 });
});

test.each([
  [1, 1, true],
  [1, 2, false],
  [4, 6, true],
  [20, 60, false],
  [21, 100, true],
  [200, 1000, false],
])('that %i of %i records vanish is a large share: %s', (absent, total, isLarge) => {
  expect(isLargeShare({ absent, total })).toBe(isLarge);
});

test.each(['sweep', 'full'])(
  'a %s run holds a large share back until it is deleted',
  async (kind) => {
    const { legajo, script, source } = await arrange();
    await source.run();
    const gone = script.records.splice(1);
    const run = await source.run(kind);
    expect(run).toMatchObject({ deleted: 0, notes: expect.stringContaining('5 of 6') });
    // Neither a record's return nor new ones answer the question.
    script.records.push(gone[0], ...numberedRecords(12).slice(6));
    await source.run(kind);
    expect(await source.overview()).toMatchObject({ health: 'attention', held: 4 });
    expect(await deleteHeld(legajo.db, source.id)).toBe(4);
    expect(await titlesIn(legajo)).toHaveLength(8);
  },
);

test('held records that are kept are not asked about again; the operator may accept their loss', async () => {
  const { legajo, script, source } = await arrange();
  await source.run();
  const all = script.records.splice(0);
  await source.run('full');
  await keepHeld(legajo.db, source.id);
  expect(await source.run('sweep')).toMatchObject({ deleted: 0, notes: '' });

  script.records = all;
  await source.run('sweep');
  script.records = [];
  expect(await source.run('sweep', { acceptDeletions: true })).toMatchObject({ deleted: 6 });
});

test('kept XML of any size is decoded again without the source, and ids last', async () => {
  const children = Array.from({ length: 30 }, (_, n) => ({
    title: `Caja ${n}`,
    body: `<scopecontent><p>${'ñ'.repeat(10_000)}</p></scopecontent>`,
  }));
  const page = dc('<dc:title>Carta</dc:title><dc:identifier>https://a.example/1</dc:identifier>');
  const records = [
    { identifier: 'aid', metadata: ead({ children }) },
    { identifier: 'one', metadata: page },
  ];
  const { legajo, source, asked } = await arrange({ records });
  const { xml } = legajo.services.env.limits;
  legajo.services.env.limits.xml = { ...xml, text: 100 };
  expect(await source.run()).toMatchObject({ status: 'partial', created: 1, rejected: 1 });
  const [letter] = await legajo.units();
  expect(await findOrigin(legajo.db, [letter.id])).toMatchObject({
    identifier: 'one',
    pageUrl: 'https://a.example/1',
  });

  legajo.services.env.limits.xml = xml;
  await legajo
    .db('units')
    .update({ description: { title: 'Badly mapped' }, own_digest: '', derived_digest: '' });
  asked();
  expect(await source.run('remap')).toMatchObject({ status: 'complete', created: 31, updated: 1 });
  expect(await legajo.units()).toContainEqual(letter);
  expect(asked()).toEqual([]);
  expect(await source.run('full')).toMatchObject({ unchanged: 32, updated: 0 });
});
