import { existsSync } from 'node:fs';
import { chmod, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { attachCluster } from '../../../src/platform/cluster/cluster.js';
import { layoutOf } from '../../../src/platform/cluster/layout.js';
import { UserError } from '../../../src/platform/user-error.js';
import { query } from '../../support/database.js';
import { isListening, pidFile, serverPid, testOnPosix, useCommands } from './commands.js';

const { newFolder, copyOf, start } = useCommands();

let folder: string;
let firstUrls: string[];
let firstMessages: string;

beforeAll(async () => {
  const parent = await newFolder();
  await chmod(parent, 0o755);
  folder = path.join(parent, `Archivo de Logroño $HOME 'a' ${'x'.repeat(110)}`);
  const hostile = { LC_ALL: 'xx_XX.nonsense', PGPORT: '1', PGDATA: parent, PGSSLMODE: 'require' };
  const commands = [start(folder, hostile), start(folder, hostile), start(folder, hostile)];
  firstUrls = await Promise.all(commands.map((command) => command.url()));
  await Promise.all(commands.map((command) => command.leave()));
  firstMessages = commands.map((command) => command.messages()).join('');
});

describe('commands that start at once, on a long path with spaces and a broken locale', () => {
  test('share one server, which stops when they leave at once', async () => {
    expect(new Set(firstUrls).size).toBe(1);
    expect(await isListening(firstUrls[0])).toBe(false);
    expect(existsSync(pidFile(folder))).toBe(false);
  });

  test('announce the new catalogue once, with its folder', async () => {
    const later = start(folder);
    await later.leave();

    expect(firstMessages).toBe(`Created a new catalogue in ${folder}\n`);
    expect(later.messages()).toBe('');
  });

  test('get a database that knows Unicode', async () => {
    const rows = await query(await start(folder).url(), `select lower('ÑANDÚ'), length('ñ')`);

    expect(rows).toEqual([{ lower: 'ñandú', length: 1 }]);
  });
});

test('the server listens on loopback alone, and wants the password', async () => {
  const url = new URL(await start(folder).url());

  expect(await query(url.href, 'show listen_addresses')).toEqual([
    { listen_addresses: '127.0.0.1' },
  ]);
  url.password = 'wrong';
  await expect(query(url.href, 'select 1')).rejects.toThrow('password authentication failed');
});

testOnPosix('only its owner can read the password', async () => {
  expect((await stat(layoutOf(folder).password)).mode & 0o777).toBe(0o600);
  expect((await stat(layoutOf(folder).home)).mode & 0o777).toBe(0o700);
});

test('the last command out stops the server, though another started it', async () => {
  const first = start(folder);
  const url = await first.url();
  const pid = await serverPid(folder);
  const second = start(folder);
  await second.url();

  await first.leave();
  expect(await isListening(url)).toBe(true);
  expect(await serverPid(folder)).toBe(pid);

  await second.leave();
  expect(await isListening(url)).toBe(false);
});

test('a command that starts while another is leaving has a server to work with', async () => {
  let leaving = await attachCluster(folder, () => {});
  for (let round = 0; round < 3; round++) {
    const [, arriving] = await Promise.all([leaving.release(), attachCluster(folder, () => {})]);
    expect(await query(arriving.url, 'select 1 as one')).toEqual([{ one: 1 }]);
    leaving = arriving;
  }
  await leaving.release();
});

test('releasing twice does not stop the server under another command', async () => {
  const staying = await attachCluster(folder, () => {});
  const leaving = await attachCluster(folder, () => {});

  await leaving.release();
  await leaving.release();

  expect(await isListening(staying.url)).toBe(true);
  await staying.release();
});

test('a copy of a running data folder gets a server of its own', async () => {
  const original = await start(folder).url();
  const copy = await start(await copyOf(folder)).url();

  await query(copy, 'create table only_in_copy ()');

  await expect(query(original, 'table only_in_copy')).rejects.toThrow('does not exist');
});

describe('a failure is explained', () => {
  async function refusal(dataFolder: string) {
    const error = await attachCluster(dataFolder, () => {}).catch((caught) => caught);
    expect(error).toBeInstanceOf(UserError);
    expect(existsSync(pidFile(dataFolder))).toBe(false);
    return error.message;
  }

  test.each([
    ['a cluster of another major', 'cluster/PG_VERSION', '17\n', /PostgreSQL 17.*PostgreSQL 18/],
    ['a server that does not start', 'cluster/postgresql.auto.conf', 'jit = 7', /"jit"/],
    ['a password that was changed', 'password', 'other', /refuses the password in .*password/],
  ])('for %s', async (_, file, content, cause) => {
    const copy = await copyOf(folder);
    await writeFile(path.join(layoutOf(copy).home, file), content);

    expect(await refusal(copy)).toMatch(cause);
  });

  test('for a data folder that is a file', async () => {
    const file = path.join(await newFolder(), 'notes.txt');
    await writeFile(file, '');

    expect(await refusal(file)).toMatch(/notes\.txt cannot be used.*LEGAJO_DATA/);
  });

  // Modes do not hold root back.
  (process.getuid?.() ? test : test.skip)('for a data folder that is read-only', async () => {
    const readOnly = await newFolder();
    await chmod(readOnly, 0o500);

    expect(await refusal(readOnly)).toMatch(/permission denied.*LEGAJO_DATA/);
  });
});
