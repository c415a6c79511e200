import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import path from 'node:path';
import { layoutOf } from '../../../src/platform/cluster/layout.js';
import { query } from '../../support/database.js';
import { until } from '../../support/harvesting.js';
import {
  isListening,
  killServer,
  pidFile,
  serverPid,
  testOnPosix,
  useCommands,
} from './commands.js';

const { newFolder, start } = useCommands();
const stored = [{ title: 'Actas' }];

let folder: string;

beforeAll(async () => {
  folder = await newFolder();
  const command = start(folder);
  await query(await command.url(), `create table fonds as select 'Actas' as title`);
  await command.leave();
});

testOnPosix('Ctrl-C on the command that started the server leaves it to the others', async () => {
  const first = start(folder);
  await first.url();
  const pid = await serverPid(folder);
  const url = await start(folder).url();

  await first.signal('SIGINT');

  expect(await query(url, 'table fonds')).toEqual(stored);
  expect(await serverPid(folder)).toBe(pid);
});

testOnPosix('a server left by a killed command is picked up, and then stopped', async () => {
  const killed = start(folder);
  const url = await killed.url();
  const pid = await serverPid(folder);
  await killed.signal('SIGKILL');

  const next = start(folder);
  expect(await next.url()).toBe(url);
  expect(await serverPid(folder)).toBe(pid);
  await next.leave();

  expect(await isListening(url)).toBe(false);
});

testOnPosix('a killed server starts again, though others now have its id and port', async () => {
  const killed = start(folder);
  const { port } = new URL(await killed.url());
  await killed.signal('SIGKILL');
  await killServer(folder);
  const stale = await readFile(pidFile(folder), 'utf8');
  await writeFile(pidFile(folder), stale.replace(/^\d+/, String(process.pid)));
  const squatter = createServer().listen(Number(port), '127.0.0.1').unref();
  await once(squatter, 'listening');

  expect(await query(await start(folder).url(), 'table fonds')).toEqual(stored);
  squatter.close();
});

testOnPosix('a server killed under a command comes back at the same URL, each time', async () => {
  const command = start(folder);
  const url = await command.url();

  for (const times of [1, 2]) {
    process.kill(await serverPid(folder), 'SIGKILL');
    await until(() => command.messages().match(/running again/g)?.length === times);
    expect(await query(url, 'table fonds')).toEqual(stored);
  }
});

testOnPosix('a command leaves cleanly just after its server was killed', async () => {
  const command = start(folder);
  const url = await command.url();

  process.kill(await serverPid(folder), 'SIGKILL');
  await command.leave();

  expect(await isListening(url)).toBe(false);
});

testOnPosix('a command killed while creating the cluster leaves nothing half made', async () => {
  const layout = layoutOf(await newFolder());
  const killed = start(layout.dataFolder);
  await until(() => existsSync(path.join(layout.unfinishedCluster, 'PG_VERSION')));
  await killed.signal('SIGKILL');

  const url = await start(layout.dataFolder).url();

  expect(await query(url, 'select 1 as one')).toEqual([{ one: 1 }]);
  expect(existsSync(layout.unfinishedCluster)).toBe(false);
});
