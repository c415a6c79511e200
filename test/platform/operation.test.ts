import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect, createServer as createTcpServer } from 'node:net';
import { pipeline } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { close, listen } from '../../src/cli/listen.js';
import { readEnvironment } from '../../src/platform/environment.js';
import { createLog } from '../../src/platform/log.js';
import { migrate } from '../../src/platform/migrate.js';
import { isDatabaseAway } from '../../src/platform/outage.js';
import { openPool } from '../../src/platform/pool.js';
import { watchReplica } from '../../src/platform/replica.js';
import { REPLICA_PATHS } from '../../src/web/replica-reads.js';
import { ROUTES } from '../../src/web/routes.js';
import { until } from '../support/harvesting.js';
import { type Legajo, startLegajo } from '../support/legajo.js';

let legajo: Legajo;
beforeAll(async () => (legajo = await startLegajo()));
afterAll(() => legajo.close());

test.each([
  [{ DATABASE_REPLICA_URL: 'postgres://replica/legajo' }, 'DATABASE_URL must name its primary'],
  [{ DATABASE_URL: 'host=primary password=hush' }, /^DATABASE_URL must be an address such as/],
  [{ LEGAJO_METRICS_PORT: '70000' }, 'from 0 to 65535'],
])('the settings %j are refused', (variables, message) => {
  expect(() => readEnvironment(variables)).toThrow(message);
});

test('only public pages that exist are meant for the replica', () => {
  const pages = ROUTES.filter(({ method, access }) => method === 'get' && access === 'public');
  expect(pages.map(({ path }) => path)).toEqual(expect.arrayContaining([...REPLICA_PATHS]));
});

test('a server that is no standby is not taken for a replica', async () => {
  const lines = [];
  const url = legajo.settings.DATABASE_URL;
  const log = createLog(legajo.db, { write: (line) => lines.push(line) });
  const replica = watchReplica(url, { url, mostLagSeconds: 5 }, log);
  await until(() => lines.length > 0);
  await replica.close();
  expect([replica.isFit(), lines]).toEqual([false, [expect.stringContaining('no standby')]]);
});

test("a refused connection is an outage only if it is the database's", async () => {
  const server = createServer();
  const { port } = new URL(await listen(server, '127.0.0.1', 0));
  await close(server);
  const db = openPool(`postgres://legajo@127.0.0.1:${port}/legajo`);
  const errors = [
    await db.raw('select').catch((error) => error),
    (await once(connect(Number(port), '127.0.0.1'), 'error'))[0],
    await legajo.db.raw('select 1 / 0').catch((error) => error),
  ];
  await db.destroy();
  expect(errors.map(({ code }) => code)).toEqual(['ECONNREFUSED', 'ECONNREFUSED', '22012']);
  expect(errors.map(isDatabaseAway)).toEqual([true, false, false]);
});

const PEM = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=db -keyout -';
const pem = spawnSync('openssl', PEM.split(' '));

(pem.status === 0 ? test : test.skip)(
  'a connection that is reset under TLS is an outage',
  async () => {
    const url = new URL(legajo.settings.DATABASE_URL);
    const address = { host: url.hostname, port: Number(url.port || 5432) };
    const proxy = createTcpServer(async (socket) => {
      // The driver asks for TLS, and "S" agrees (PostgreSQL manual, "SSL Session Encryption").
      await once(socket, 'data');
      socket.write('S');
      const secure = new TLSSocket(socket, { isServer: true, key: pem.stdout, cert: pem.stdout });
      secure.on('data', (bytes) => bytes.includes('doomed') && socket.resetAndDestroy());
      pipeline(secure, connect(address), secure, () => undefined);
    });
    url.host = new URL(await listen(proxy, '127.0.0.1', 0)).host;
    url.search = 'sslmode=no-verify';
    const db = openPool(url.href);
    const error = await db.raw('select pg_sleep(1) as doomed').catch((thrown) => thrown);
    await db.destroy();
    proxy.close();
    expect([error.message, isDatabaseAway(error)]).toEqual(['read ECONNRESET', true]);
  },
);

test('a connection that goes silent is given up for a new one', async () => {
  const db = openPool(legajo.settings.DATABASE_URL, { silenceMs: 1000 });
  expect(await db.raw('select pg_sleep(30)').catch(isDatabaseAway)).toBe(true);
  expect((await db.raw('select')).rowCount).toBe(1);
  await db.destroy();
});

test('a connection on which nothing was asked does not hold up a shutdown', async () => {
  const server = createServer();
  const { port } = new URL(await listen(server, '127.0.0.1', 0));
  const ended = once(connect(Number(port), '127.0.0.1').resume(), 'close');
  await once(server, 'connection');
  await close(server);
  expect(await ended).toEqual([false]);
});

test('a database that a later release has migrated is refused', async () => {
  await legajo.db('migrations').insert({ name: '999_later.sql', batch: 2 });
  await expect(migrate(legajo.db)).rejects.toThrow('A later release of Legajo');
});
