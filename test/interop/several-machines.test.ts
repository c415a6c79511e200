import { once } from 'node:events';
import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { importPaths } from '../../src/catalog/import/import-paths.js';
import { queueRun } from '../../src/harvester/jobs.js';
import { listRuns } from '../../src/harvester/runs.js';
import { readEnvironment } from '../../src/platform/environment.js';
import { LOCKS } from '../../src/platform/locks.js';
import { openPool } from '../../src/platform/pool.js';
import { startCommand, startServer } from '../support/command.js';
import { ead } from '../support/ead.js';
import { sourceOf, until } from '../support/harvesting.js';
import { askOai } from '../support/oai.js';
import { startPostgres } from '../support/postgres-server.js';
import { HANDLED, numberedRecords, providersPerTest } from '../support/scripted-provider.js';

// One installation, which the tests take through its misfortunes in order.
const provide = providersPerTest();
const ADMINISTRATOR = { email: 'ana@example.org', password: 'a long test password' };
const MOST_LAG_SECONDS = 5;
const processes = [];
let folder, primary, replica, db, settings, one, two, workers;

async function startWeb(more = {}) {
  const web = await startServer({ ...settings, ...more }, ['--no-worker']);
  processes.push(web);
  return web;
}

async function startWorker(name) {
  const worker = { name, ...startCommand(['worker'], { ...settings, PGAPPNAME: name }) };
  processes.push(worker);
  await until(() => worker.output.stderr.includes('waiting for jobs'));
  return worker;
}

beforeAll(async () => {
  folder = await mkdtemp(path.join(tmpdir(), 'legajo-machines-'));
  primary = await startPostgres();
  replica = await startPostgres(primary);
  db = openPool(primary.url);
  settings = {
    DATABASE_URL: primary.url,
    DATABASE_REPLICA_URL: replica.url,
    LEGAJO_DATA: folder,
    LEGAJO_MAX_REPLICA_LAG_SECONDS: String(MOST_LAG_SECONDS),
    LEGAJO_MAX_FAILED_LOGINS: '2',
    LEGAJO_METRICS_PORT: '0',
  };
  [one, two, ...workers] = await Promise.all([
    startWeb({ LEGAJO_DRAIN_SECONDS: '1' }),
    startWeb(),
    startWorker('first'),
    startWorker('second'),
  ]);
});

afterAll(async () => {
  for (const { child } of processes) child.kill('SIGKILL');
  await db?.destroy();
  await replica?.remove();
  await primary?.remove();
  await rm(folder, { recursive: true, force: true });
});

/** A browser behind a load balancer: its cookies go to whichever process it is sent to. */
function browser() {
  const jar = new Map();
  async function send(web, address, options = {}) {
    const headers = { cookie: [...jar].map((pair) => pair.join('=')).join('; ') };
    const response = await fetch(web.url + address, { ...options, headers, redirect: 'manual' });
    for (const cookie of response.headers.getSetCookie()) jar.set(...cookie.split(/[=;]/, 2));
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
  return {
    get: send,
    /** The form always comes from the first process. */
    async post(web, address, fields) {
      const [, csrf] = /name="csrf" value="([^"]+)"/.exec((await send(one, '/login')).text);
      return send(web, address, { method: 'POST', body: new URLSearchParams({ ...fields, csrf }) });
    },
  };
}
const [staff, reader] = [browser(), browser()];

async function importFonds(spec) {
  const file = path.join(folder, `${spec.eadid}.xml`);
  await writeFile(file, ead(spec));
  await importPaths(db, [file], { fileBytes: 1e6 });
}

async function hits(visitor, web, word) {
  return JSON.parse((await visitor.get(web, `/api/search?q=${word}`)).text).results;
}

async function metricsOf({ output }) {
  return (await fetch(/Metrics are at (\S+)/.exec(output.stderr)[1])).text();
}

const untilReplica = (web, inUse) =>
  until(async () => (await metricsOf(web)).includes(`legajo_replica_in_use ${Number(inUse)}`));

test('four processes that start together on an empty database migrate it once', async () => {
  const files = await readdir(new URL('../../migrations', import.meta.url));
  const applied = await primary.query('select name, batch from migrations order by name');
  expect(applied).toEqual(files.sort().map((name) => ({ name, batch: 1 })));
  for (const web of [one, two]) expect((await reader.get(web, '/readyz')).status).toBe(200);
});

test('links, forms, logins, settings and resumption tokens of one process work on the other', async () => {
  const [setup] = /\/setup\/\S+/.exec(one.output.stdout);
  expect((await staff.post(two, setup, ADMINISTRATOR)).status).toBe(303);
  expect((await staff.post(two, '/login', ADMINISTRATOR)).status).toBe(303);
  const repository = { name: 'Shared', adminEmails: 'ana@example.org', pageSize: '2' };
  expect((await staff.post(one, '/admin/repository', repository)).status).toBe(303);
  expect((await askOai(two, 'verb=Identify')).xml).toContain('<repositoryName>Shared<');

  await importFonds({ eadid: 'a', children: ['Actas', 'Bandos', 'Censos'] });
  const first = await askOai(one, 'verb=ListRecords&metadataPrefix=oai_dc');
  const second = await askOai(two, { verb: 'ListRecords', resumptionToken: first.token });
  expect(first.records).toHaveLength(2);
  expect(new Set([...first.records, ...second.records].map(({ id }) => id)).size).toBe(4);
});

test('failed logins add up across processes', async () => {
  const statuses = [];
  for (const web of [one, two, one]) {
    const guess = { email: 'nobody@example.org', password: 'a wrong guess' };
    statuses.push((await reader.post(web, '/login', guess)).status);
  }
  expect(statuses).toEqual([401, 401, 429]);
});

test('with replay paused, only anonymous pages are stale, and only for the lag allowed', async () => {
  const [{ id }] = await hits(staff, one, 'Censos');
  await until(async () => (await replica.query('select from search_entries')).length === 4);
  await untilReplica(one, true);
  await db.raw(`update records set datestamp = datestamp - interval '1 day'`);
  const { responseDate } = await askOai(one, 'verb=Identify');
  await replica.query('select pg_wal_replay_pause()');
  await until(async () => {
    const [{ state }] = await replica.query('select pg_get_wal_replay_pause_state() as state');
    return state === 'paused';
  });
  await importFonds({ eadid: 'a', children: ['Actas', { title: 'Censos', internal: true }] });
  expect(await hits(reader, one, 'Censos')).toHaveLength(1);
  expect((await reader.get(one, `/descriptions/${id}`)).status).toBe(200);
  expect(await hits(staff, one, 'Censos')).toEqual([]);

  const since = { verb: 'ListIdentifiers', metadataPrefix: 'oai_dc', from: responseDate };
  expect((await askOai(one, since)).records).toContainEqual(
    expect.objectContaining({ id, deleted: true }),
  );

  await untilReplica(one, false);
  expect(await hits(reader, one, 'Censos')).toEqual([]);
  expect((await reader.get(one, `/descriptions/${id}`)).status).toBe(410);
  await until(() => one.output.stderr.includes(`more than ${MOST_LAG_SECONDS} s behind`));
  await replica.query('select pg_wal_replay_resume()');
  await untilReplica(one, true);
});

test('no page fails when the replica stops, and it is used again when it returns', async () => {
  let isStopping = true;
  const stopped = replica.stop().then(() => (isStopping = false));
  do expect(await hits(reader, one, 'Actas')).toHaveLength(1);
  while (isStopping);
  await stopped;
  expect(await hits(reader, one, 'Actas')).toHaveLength(1);
  await untilReplica(one, false);
  expect((await reader.get(one, '/readyz')).status).toBe(200);
  await replica.start();
  await untilReplica(one, true);
});

/** Queues a harvest of three pages, and returns once a worker is waiting for the second. */
async function stalledHarvest() {
  const provider = await provide({ records: numberedRecords(6), pageSize: 2 });
  provider.script.fault = ({ page, attempt }) =>
    page === 2 && attempt === 1 ? HANDLED : undefined;
  const services = { db, env: readEnvironment(settings), now: () => new Date() };
  const { id } = await sourceOf({ db, services }, provider.url);
  await queueRun(db, { sourceId: id, kind: 'changes', cause: 'admin' });
  await until(() => provider.requests.some(({ page }) => page === 2));
  const [{ name }] = await primary.query(
    `select application_name as name from pg_locks join pg_stat_activity using (pid)
     where locktype = 'advisory' and classid = ${LOCKS.harvest}`,
  );
  return {
    worker: workers.find((worker) => worker.name === name),
    async expectResumed() {
      await until(async () => (await listRuns(db, id))[0].status === 'complete');
      expect(await listRuns(db, id)).toMatchObject([
        { cause: 'resumption', created: 4, unchanged: 0 },
        { cause: 'admin', created: 2, status: 'interrupted' },
      ]);
      const lists = provider.requests.filter(
        ({ verb, args }) => verb === 'ListRecords' && !args.from,
      );
      expect(lists.map(({ page }) => page)).toEqual([1, 2, 2, 3]);
    },
  };
}

test('while the primary is away pages say so in one line of the log, and then all resumes', async () => {
  const { expectResumed } = await stalledHarvest();
  const all = [one, two, ...workers];
  const logStarts = all.map(({ output }) => output.stderr.length);
  await primary.stop();

  const page = await staff.get(one, '/search?q=Actas');
  expect([page.status, page.headers.get('retry-after')]).toEqual([503, '10']);
  expect(page.text).toContain('database is not answering');
  for (const address of ['/', '/oai?verb=Identify', '/readyz']) {
    expect((await reader.get(two, address)).status).toBe(503);
  }
  await until(() => all.every(({ output }) => output.stderr.includes('cannot be reached')));
  expect(await metricsOf(workers[0])).toContain('legajo_database_up 0');

  await primary.start();
  await expectResumed();
  expect(await hits(staff, two, 'Actas')).toHaveLength(1);
  await until(() => all.every(({ output }) => output.stderr.includes('is back')));
  for (const [index, { output }] of all.entries()) {
    const lines = output.stderr.slice(logStarts[index]).trim().split('\n');
    expect(lines.filter((line) => !line.includes('replica'))).toEqual([
      expect.stringContaining('The database cannot be reached'),
      expect.stringContaining('The database is back'),
    ]);
  }
});

test('when a worker is killed, the other goes on from its checkpoint', async () => {
  const { worker, expectResumed } = await stalledHarvest();
  worker.child.kill('SIGKILL');
  await expectResumed();
  workers = workers.filter((other) => other !== worker);
  expect(await metricsOf(workers[0])).toContain('jobs_ended_total{task="harvest",outcome="done"}');
});

test('a worker that is told to stop hands its job on', async () => {
  const { worker, expectResumed } = await stalledHarvest();
  worker.child.kill('SIGTERM');
  expect((await worker.finished).status).toBe(0);
  expect(await db('graphile_worker.jobs').where({ task_identifier: 'harvest' })).toMatchObject([
    { attempts: 0, locked_at: null },
  ]);
  workers = [await startWorker('third')];
  await expectResumed();
});

test('when a web process is killed, its visitors and harvesters carry on with the other', async () => {
  const { token } = await askOai(two, 'verb=ListIdentifiers&metadataPrefix=oai_dc');
  two.child.kill('SIGKILL');
  await two.finished;
  const next = await askOai(one, { verb: 'ListIdentifiers', resumptionToken: token });
  expect(next.records).toHaveLength(2);
  expect((await staff.get(one, '/admin')).status).toBe(200);
});

test('metrics name routes and not paths, and are not on the public port', async () => {
  expect((await reader.get(one, '/metrics')).status).toBe(404);
  const metrics = await metricsOf(one);
  expect(metrics).toContain('_count{route="GET /descriptions/:id",status="410"} 1');
  expect(metrics).toContain('_count{route="other",status="404"} 1');
});

test('a web process that is told to stop fails /readyz, and finishes the request in hand', async () => {
  const slow = request(`${one.url}/oai`, { method: 'POST', headers: { expect: '100-continue' } });
  await once(slow, 'continue');
  one.child.kill('SIGTERM');
  await until(async () => (await reader.get(one, '/readyz')).text.includes('stopping'));
  await until(() => reader.get(one, '/readyz').then(() => false, Boolean));
  const [response] = await once(slow.end('verb=Identify'), 'response');
  expect(await text(response)).toContain('<repositoryName>Shared<');
  expect((await one.finished).status).toBe(0);
});
