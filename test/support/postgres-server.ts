import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { listen } from '../../src/cli/listen.js';
import { query } from './database.js';
import { until } from './harvesting.js';

const DEBIAN = '/usr/lib/postgresql';

/** PostgreSQL refuses to run as root. */
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

/** The npm package has no pg_basebackup. Debian's oldest is taken, as the least tested otherwise. */
function programsFolder() {
  const majors = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort() : [];
  const folders = majors.map((major) => path.join(DEBIAN, major, 'bin'));
  const found =
    process.env.LEGAJO_TEST_POSTGRES ?? folders.find((bin) => existsSync(`${bin}/initdb`));
  if (found) return found;
  throw new Error('Install PostgreSQL 15 or later, and set LEGAJO_TEST_POSTGRES to its "bin".');
}

function launch(program: string, args: string[], cwd: string) {
  const options = { ...user, cwd, env: { LC_ALL: 'C' }, stdio: ['ignore', 'ignore', 'pipe'] };
  const child = spawn(path.join(programsFolder(), program), args, options);
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const ended = once(child, 'close').then(([status]) => {
    if (status !== 0) throw new Error(`${program} failed: ${errors}`);
  });
  return { child, ended };
}

async function freePort() {
  const server = createServer();
  const { port } = new URL(await listen(server, '127.0.0.1', 0));
  await once(server.close(), 'close');
  return port;
}

/** A new server or, given a primary, a streaming replica of it. */
export async function startPostgres(primary?: { url: string }) {
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-postgres-'));
  if (user) await chown(folder, user.uid, user.gid);
  const [program, ...args] = primary
    ? ['pg_basebackup', '-d', primary.url, '--write-recovery-conf', '--checkpoint=fast']
    : ['initdb', '--username=legajo', '--auth=trust', '--encoding=UTF8'];
  await launch(program, [...args, '--no-sync', '-D', 'data'], folder).ended;

  const port = await freePort();
  const url = `postgres://legajo@127.0.0.1:${port}/postgres`;
  let server;
  async function start() {
    const settings = ['--fsync=off', '--wal_retrieve_retry_interval=200'];
    const address = ['-h', '127.0.0.1', '-p', port, '-k', ''];
    server = launch('postgres', ['-D', 'data', ...address, ...settings], folder);
    const answers = () => query(url, 'select').catch(() => false);
    await Promise.race([until(answers), server.ended]);
  }
  async function stop() {
    server.child.kill('SIGINT');
    await server.ended;
  }

  await start();
  return {
    url,
    start,
    stop,
    query: (sql: string) => query(url, sql),
    async remove() {
      await stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
