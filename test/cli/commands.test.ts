import { changeSource } from '../../src/harvester/manage.js';
import { runCommand, startServer } from '../support/command.js';
import { ead } from '../support/ead.js';
import { visitor } from '../support/forms.js';
import { pathsIn, sourceOf } from '../support/harvesting.js';
import { legajosPerTest, PASSWORD } from '../support/legajo.js';
import { providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();

test.each([
  [[]],
  [['frobnicate']],
  [['import']],
  [['export', '--format', 'docx']],
  [['serve', '--port', 'many']],
])('wrong usage (%j) exits 2 and prints no result', async (args) => {
  expect(await runCommand(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/help/),
  });
});

test('import prints one JSON object, tells of a broken file and exits 1', async () => {
  const legajo = await start();
  const files = [
    await legajo.write(ead({ children: ['A'] })),
    await legajo.write('<ead>\n<archdesc>'),
  ];
  const { status, stdout, stderr } = await runCommand(
    ['import', '--json', ...files],
    legajo.settings,
  );

  expect(status).toBe(1);
  const counts = { created: 2, updated: 0, unchanged: 0, deleted: 0, rejected: 1 };
  expect(JSON.parse(stdout)).toMatchObject({ ...counts, warnings: expect.any(Array) });
  expect(stderr).toContain(`${files[1]}: rejected: line 2: the document ends before <archdesc>`);
});

test('export gives a line for each description, of everything or of one subtree', async () => {
  const legajo = await start();
  await legajo.importXml(ead({ children: [{ title: 'A', children: ['a'] }, 'B'] }));
  const exported = async (...args) => {
    const { stdout } = await runCommand(['export', ...args, '--format', 'jsonl'], legajo.settings);
    return stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };

  const all = await exported();
  expect(all.map(({ title }) => title)).toEqual(['Fondo', 'A', 'a', 'B']);
  expect(await exported(all[1].id)).toEqual(all.slice(1, 3));
  expect(await runCommand(['export', 'nothing'], legajo.settings)).toMatchObject({
    status: 1,
    stderr: 'No description has the id "nothing".\n',
  });
});

test('without a URL it runs every active source, and names the one that failed', async () => {
  const legajo = await start();
  const names = ['Down', 'Paused', 'Sound'];
  for (const name of names) {
    const provider = await provide({ name, records: [{ identifier: name }] });
    const { id } = await sourceOf(legajo, provider.url.replace('//', '//ana:hush@'));
    await changeSource(legajo.db, id, { isPaused: name === 'Paused' });
    if (name === 'Down') provider.script.fault = () => ({ status: 503 });
  }
  const { status, stdout, stderr } = await runCommand(
    ['harvest', '--json', '--retries', '0'],
    legajo.settings,
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'failed',
    created: 1,
    warnings: [expect.stringMatching(/^Down: .*503/)],
  });
  expect(stdout + stderr).not.toContain('hush');
  expect(await pathsIn(legajo)).toEqual(['Sound']);
});

test('user add takes the password from standard input', async () => {
  const legajo = await start();
  const add = () =>
    runCommand(
      ['user', 'add', 'ana@example.org', '--role', 'archivist'],
      legajo.settings,
      `${PASSWORD}\n`,
    );
  expect((await add()).status).toBe(0);
  expect(
    (await visitor(legajo).post('/login', { email: 'ana@example.org', password: PASSWORD })).status,
  ).toBe(303);
  expect(await add()).toMatchObject({ status: 1, stderr: expect.stringContaining('already') });
});

test('a bad setting gets one sentence', async () => {
  const legajo = await start();
  expect(
    await runCommand(['export'], { ...legajo.settings, LEGAJO_PAGE_SIZE: '1001' }),
  ).toMatchObject({
    status: 1,
    stderr: 'LEGAJO_PAGE_SIZE is "1001", but must be a whole number from 1 to 1000.\n',
  });
});

test('on the embedded database, commands work before, beside and after the server', async () => {
  const legajo = await start();
  const embedded = { LEGAJO_DATA: `${legajo.folder}/data` };
  const importTitled = async (title) =>
    runCommand(['import', await legajo.write(ead({ eadid: title, title }))], embedded);
  await importTitled('Antes');

  const server = await startServer(embedded);
  try {
    await importTitled('Durante');
    expect((await (await fetch(`${server.url}/api/search`)).json()).total).toBe(2);
    const [link] = /http\S+\/setup\/\S+/.exec(server.output.stdout);
    expect(await (await fetch(link)).text()).toContain('Create the administrator');
  } finally {
    expect((await server.stop()).status).toBe(0);
  }
  expect((await runCommand(['export'], embedded)).stdout.trim().split('\n')).toHaveLength(2);
});

test('a server that is told to stop logs the requests of its last moment', async () => {
  const legajo = await start();
  const server = await startServer(legajo.settings);
  await (await fetch(`${server.url}/oai?verb=Identify`)).text();
  await server.stop();
  expect(await legajo.db('oai_requests')).toMatchObject([{ verb: 'Identify' }]);
});

test('the demo holds local and harvested archives, the same at each start', async () => {
  const legajo = await start();
  await (await startServer(legajo.settings, ['--demo'])).stop();
  const units = await legajo.units();
  expect(new Set(units.map(({ archive }) => archive)).size).toBe(3);
  const described = await legajo.db('archives').whereNotNull('profile').pluck('id');
  expect(new Set(described)).toEqual(new Set(units.map(({ archiveId }) => archiveId)));
  expect(new Set(units.filter(({ sourceId }) => sourceId).map(({ archive }) => archive)).size).toBe(
    1,
  );

  await (await startServer(legajo.settings, ['--demo'])).stop();
  expect(await legajo.units()).toEqual(units);
});

test('the demo refuses to add its fictions to a real catalogue', async () => {
  const legajo = await start();
  await legajo.importXml(ead());
  const { status, stderr } = await runCommand(['serve', '--demo', '--port', '0'], legajo.settings);
  expect([status, stderr]).toEqual([1, expect.stringContaining('holds descriptions')]);
  expect(await legajo.units()).toHaveLength(1);
});
