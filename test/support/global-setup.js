import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import pg from 'pg';

const holderScript = fileURLToPath(new URL('global-cluster-holder.js', import.meta.url));

/** Finds or starts the PostgreSQL server in which the tests make their databases. */
export default async function setUp() {
  const folder = await mkdtemp(path.join(tmpdir(), 'legajo-tests-'));
  const cleanUps = [() => rm(folder, { recursive: true, force: true })];
  globalThis.tearDownLegajo = async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  };

  try {
    process.env.LEGAJO_TEST_PREFIX = `legajo_test_${process.pid}_${Date.now()}_`;
    process.env.LEGAJO_TEST_SERVER = process.env.DATABASE_URL
      ? await useOutsideServer(process.env.DATABASE_URL, cleanUps)
      : await startThrowawayServer(folder, cleanUps);
    // Commands that tests start inherit this environment, and must not open that URL's database.
    delete process.env.DATABASE_URL;
  } catch (error) {
    await globalThis.tearDownLegajo();
    throw error;
  }
}

async function useOutsideServer(url, cleanUps) {
  const [role] = await query(
    url,
    'select rolname, rolsuper or rolcreatedb as may_create from pg_roles where rolname = current_user',
  ).catch((error) => {
    throw new Error(`The server in DATABASE_URL cannot be used: ${error.message || error.code}`);
  });
  if (!role.may_create) {
    throw new Error(
      `The tests make databases of their own, and the role "${role.rolname}" in DATABASE_URL ` +
        'may not. Give it CREATEDB, or unset DATABASE_URL to use the embedded PostgreSQL.',
    );
  }
  cleanUps.push(() => dropLeftovers(url));
  return url;
}

async function dropLeftovers(url) {
  const leftovers = await query(
    url,
    'select datname from pg_database where starts_with(datname, $1)',
    [process.env.LEGAJO_TEST_PREFIX],
  );
  for (const { datname } of leftovers) await query(url, `drop database ${datname} with (force)`);
}

/** A process of its own holds the cluster, and clears it away even if Jest is interrupted. */
async function startThrowawayServer(folder, cleanUps) {
  const holder = spawn(process.execPath, [holderScript, folder, folder], {
    detached: true,
    windowsHide: true,
  });
  const closed = once(holder, 'close');
  const errors = text(holder.stderr);
  cleanUps.push(async () => {
    holder.stdin.end();
    await closed;
  });

  for await (const url of createInterface(holder.stdout)) {
    holder.stdout.resume();
    for (const setting of ['fsync', 'synchronous_commit', 'full_page_writes']) {
      await query(url, `alter system set ${setting} = off`);
    }
    await query(url, 'select pg_reload_conf()');
    return url;
  }
  throw new Error(await errors);
}

async function query(url, sql, values) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}
