import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rm, stat, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import fc from 'fast-check';
import { applyNewMappings } from '../../../src/catalog/write/rederive.js';
import { keepFile, storedPath } from '../../../src/platform/files/store.js';
import { withLock } from '../../../src/platform/locks.js';
import { packagePath } from '../../../src/platform/paths.js';
import { UserError } from '../../../src/platform/user-error.js';
import { saveBackup } from '../../../src/preservation/backup/save.js';
import { verifyBackup } from '../../../src/preservation/backup/verify.js';
import { noticeDeadVersions } from '../../../src/preservation/run-version.js';
import { workingPath } from '../../../src/preservation/warc/files.js';
import { runCommand, startCommand, startProgram } from '../../support/command.js';
import { isWaitingFor } from '../../support/database.js';
import { until } from '../../support/harvesting.js';
import { legajosPerTest } from '../../support/legajo.js';
import { expectWhole } from './opens-whole.js';
import { FIXTURE, RELEASES, resealed, restore, stateOf } from './support.js';

const start = legajosPerTest();
const state = (legajo) => stateOf(legajo.settings.DATABASE_URL);
const inFolder = (legajo, name = 'backup.tar') => path.join(legajo.folder, name);
const MAIN = packagePath('dist/cli/main.js');

async function furnished(variables?) {
  const legajo = await start(variables);
  await restore(legajo, FIXTURE.file);
  return legajo;
}

async function store(legajo, name: string, content: string | Buffer) {
  await keepFile(legajo.db, legajo.services.env, await legajo.write(content), () => name);
  return storedPath(legajo.services.env, name);
}

/** Holds a table, so that whatever reads it stops there until the result is called. */
async function holding({ db }, table: string) {
  const holder = await db.transaction();
  await holder.raw(`lock table ${table}`);
  return () => holder.rollback();
}

test.each(RELEASES)('the backup of release $release opens whole', async (fixture) => {
  const legajo = await start();
  await restore(legajo, fixture.file);
  await expectWhole(legajo, fixture);
});

describe('a backup', () => {
  test('brings back every row, key and sequence as they were at one instant', async () => {
    const [from, to] = [await furnished(), await start()];
    // Several parts, of rows longer than a part's usual end. And a replica, which a trigger serves.
    await from.db
      .raw(`insert into originals select 'x', n, decode(repeat(md5(n::text), 20000), 'hex')
                       from generate_series(1, 16) as n;
                       insert into replicas (folder, token) values ('/elsewhere', 'token')`);
    const before = await state(from);

    const release = await holding(from, 'news');
    const saving = saveBackup(from.services, inFolder(from));
    await until(() => isWaitingFor(from.db, 'news'));
    await from.importFiles([packagePath('samples/local/thackwray.xml')]);
    await store(from, 'late', 'Too late');
    await release();
    expect(await saving).toMatchObject({ files: 2, lostFiles: 0 });

    await restore(to, inFolder(from));
    expect(await state(to)).toEqual(before);
    expect((await stat(inFolder(from))).mode & 0o777).toBe(0o600);
    const { stdout } = await startProgram('tar', ['-tf', inFolder(from)]).finished;
    expect(stdout).toMatch(/^legajo-backup.json\n.*originals\/000002.gz\n.*\nseal\n$/s);
  });

  test('holds an open WARC file as far as it is indexed', async () => {
    const [from, to] = [await furnished(), await start()];
    const [{ name }] = await from.db('warc_files').update({ is_closed: false }, ['name']);
    const whole = await readFile(storedPath(from.services.env, name));
    await from.db('stored_files').where({ name }).delete();
    await mkdir(inFolder(from, 'capturing'));
    await writeFile(workingPath(from.services.env, name), [whole, 'half a record']);

    await saveBackup(from.services, inFolder(from));
    await restore(to, inFolder(from));
    await noticeDeadVersions(to.services);
    expect(await readFile(storedPath(to.services.env, name))).toEqual(whole);
  });

  test('names the files that are damaged, takes a good copy if there is one, and saves the rest', async () => {
    const legajo = await start();
    const replica = inFolder(legajo, 'replica');
    const [copied, altered, missing] = await Promise.all(
      ['copied', 'altered', 'missing', 'sound'].map((name) => store(legajo, name, name)),
    );
    await store(legajo, 'empty', '');
    await cp(copied, path.join(replica, 'files', 'copied'));
    await Promise.all([writeFile(copied, 'rot'), writeFile(altered, 'rot'), rm(missing)]);

    const settings = { ...legajo.settings, LEGAJO_REPLICAS: replica };
    const { status, stdout, stderr } = await runCommand(['backup', inFolder(legajo)], settings);
    expect(stderr).toContain('altered is altered, and no replica has a good copy');
    expect(stderr).toContain('missing is missing, and no replica has a good copy');
    expect(stderr).toContain(`copied is altered, so its copy in ${replica} was saved`);
    expect(stderr).toContain('lacks a good copy of 2 files');
    expect([status, stdout]).toEqual([1, expect.stringContaining('3 stored files')]);

    const earlier = await legajo.write('the earlier one', 'earlier.tar');
    const { path: beside } = await saveBackup(legajo.services, earlier);
    expect(await readFile(earlier, 'utf8')).toBe('the earlier one');
    expect(path.basename(beside)).toBe('earlier.tar.incomplete');
    await verifyBackup(beside);

    await writeFile(altered, 'altered');
    await restore(legajo, inFolder(legajo));
    expect(await readFile(copied, 'utf8')).toBe('copied');
    expect(await readFile(altered, 'utf8')).toBe('altered');
    expect(await readFile(inFolder(legajo, 'damaged/altered'), 'utf8')).toBe('rot');
    expect(await readdir(inFolder(legajo, 'replaced/files'))).toHaveLength(1);
  });

  test('that cannot be written says why, and leaves the earlier one', async () => {
    const legajo = await start();
    const saveTo = (file) => saveBackup(legajo.services, file);
    await expect(saveTo(legajo.folder)).rejects.toThrow('that is a folder');
    await expect(saveTo(inFolder(legajo, 'no/such.tar'))).rejects.toThrow('folder does not exist');

    // The limit is met in the middle of a table, as a full disk would be.
    const bytes = randomBytes(3_000_000);
    await legajo
      .db('originals')
      .insert([1, 2, 3, 4].map((part) => ({ unit_id: 'x', part, bytes })));
    const file = await legajo.write('the earlier one', 'backup.tar');
    const limited = ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, MAIN];
    const { status, stderr } = await startProgram(
      'sh',
      [...limited, 'backup', file],
      legajo.settings,
    ).finished;
    expect(stderr).toContain(
      `cannot be written to ${file}: its disk does not take a file so large`,
    );
    expect(status).toBe(1);
    expect(await readdir(legajo.folder)).toEqual(['backup.tar']);
    expect(await readFile(file, 'utf8')).toBe('the earlier one');
  });

  test('that is killed leaves the earlier one, and the next clears up', async () => {
    const legajo = await start();
    const file = await legajo.write('the earlier one', 'backup.tar');
    const release = await holding(legajo, 'news');
    const { child, finished } = startCommand(['backup', file], legajo.settings);
    await until(() => isWaitingFor(legajo.db, 'news'));
    child.kill('SIGKILL');
    await finished;
    await release();

    expect(await readFile(file, 'utf8')).toBe('the earlier one');
    await expect(verifyBackup(`${file}.partial`)).rejects.toThrow('is damaged');
    await saveBackup(legajo.services, file);
    expect(await readdir(legajo.folder)).toEqual(['backup.tar']);
    await verifyBackup(file);
  });
});

describe('a restore', () => {
  test('asks for --force over descriptions or accounts, and spares tables that are not ours', async () => {
    const legajo = await start();
    await legajo.db.raw(`create table visitors as select 'kept' as name`);
    await legajo.importFiles([packagePath('samples/local/thackwray.xml')]);
    await expect(restore(legajo, FIXTURE.file)).rejects.toThrow(
      /holds 14 descriptions and 0 accounts. Add --force/,
    );

    const { status, stdout, stderr } = await runCommand(
      ['restore', FIXTURE.file, '--force'],
      legajo.settings,
    );
    expect(stdout).toMatch(/^Restored 18 descriptions, 1 account and 2 stored files, as they were/);
    expect([status, stderr]).toEqual([0, expect.stringContaining('to harvest it in full')]);
    expect(await legajo.units()).toHaveLength(18);

    const notices = [];
    await saveBackup(legajo.services, inFolder(legajo));
    await restore(legajo, inFolder(legajo), {
      force: true,
      onNotice: (text) => notices.push(text),
    });
    expect(notices).toEqual([expect.stringContaining("table visitors is not one of Legajo's")]);
    expect(await legajo.db('visitors')).toEqual([{ name: 'kept' }]);

    const other = await start();
    await other.addUser();
    await expect(restore(other, FIXTURE.file)).rejects.toThrow('0 descriptions and 1 account.');
  });

  test('waits for work in hand while pages go on, and changes nothing if it is killed', async () => {
    const legajo = await start();
    // As every command does when it starts.
    await applyNewMappings(legajo.db, () => undefined);
    const before = await state(legajo);
    await withLock(legajo.db, 'harvest', async () => {
      const { child, output, finished } = startCommand(['restore', FIXTURE.file], legajo.settings);
      await until(() => output.stderr.includes('Waiting for the work'));
      await legajo.http.get('/search?q=molino').expect(200);
      await expect(restore(legajo, FIXTURE.file)).rejects.toThrow('Another restore is under way');
      child.kill('SIGKILL');
      await finished;
    });
    expect(await state(legajo)).toEqual(before);

    await withLock(legajo.db, 'restore', async () => undefined);
    await restore(legajo, FIXTURE.file);
    expect((await legajo.http.get('/search?q=molino')).text).toContain('Plano del');
    expect(existsSync(inFolder(legajo, 'restoring'))).toBe(false);
  });

  test('in a later release loads the old schema and migrates it, and not the other way round', async () => {
    const [legajo, other] = [await start(), await start()];
    const later = inFolder(legajo, 'later');
    for (const name of ['dist', 'migrations']) {
      await cp(packagePath(name), path.join(later, name), { recursive: true });
    }
    for (const name of await readdir(packagePath(''))) {
      if (!existsSync(path.join(later, name)))
        await symlink(packagePath(name), path.join(later, name));
    }
    await writeFile(
      path.join(later, 'migrations', '999_made_up.sql'),
      `create type mood as enum ('loud');
       alter table news rename column title to headline;
       create table cries (id serial primary key, cry text, mood mood default 'loud');
       insert into cries (cry) select upper(headline) from news;
       create view all_cries as select * from cries;`,
    );
    const inLater = (...args) =>
      startProgram(
        process.execPath,
        [path.join(later, 'dist/cli/main.js'), ...args],
        legajo.settings,
      ).finished;

    expect(await inLater('restore', FIXTURE.file)).toMatchObject({ status: 0 });
    expect(await legajo.db('all_cries')).toEqual([{ id: 1, cry: 'NUEVA SALA', mood: 'loud' }]);

    await saveBackup(legajo.services, inFolder(legajo));
    await expect(restore(other, inFolder(legajo))).rejects.toThrow('made by a newer release');
    expect(await runCommand(['restore', FIXTURE.file, '--force'], legajo.settings)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('A later release of Legajo has upgraded this database'),
    });
  });

  test('refuses what is sealed but wrong, and changes nothing', async () => {
    const legajo = await start();
    const before = await state(legajo);
    const adding = (name) => (backup) => backup.contents.set(name, 'text');
    for (const [change, message] of [
      [({ manifest }) => (manifest.format = 2), 'made by a newer release'],
      [({ manifest }) => (manifest.release = '100.0.0'), 'newer release of Legajo (100.0.0)'],
      [({ manifest }) => delete manifest.tables, "must have required property 'tables'"],
      [({ contents }) => contents.delete('tables/users/000001.gz'), 'violates foreign key'],
      ...['files/../../out', '/files/out', 'files/..\\out', 'postgres/password', 'files/c:'].map(
        (name) => [adding(name), `${name} is no part of a backup`],
      ),
    ]) {
      const file = await resealed(FIXTURE.file, inFolder(legajo), change);
      await expect(restore(legajo, file)).rejects.toThrow(message);
    }
    expect(await state(legajo)).toEqual(before);
    expect(await readdir(legajo.folder)).toEqual(['backup.tar']);
  });

  test('notices any change to a backup, before it makes a catalogue', async () => {
    const legajo = await start();
    const [file, whole] = [inFolder(legajo), await readFile(FIXTURE.file)];
    // Padding holds nothing, and after the seal there is nothing else.
    const places = [...whole.keys()].filter((at) => whole[at] > 32);
    const changes = {
      flip: (at) => whole.map((byte, index) => (index === at ? byte ^ 1 : byte)),
      cut: (at) => whole.subarray(0, at),
      drop: (at) => Buffer.concat([whole.subarray(0, at), whole.subarray(at + 512)]),
      blank: (at) => Buffer.from(whole).fill(0, at, Math.min(at + 2048, whole.length)),
    };
    const change = fc.constantFrom(...Object.keys(changes));
    await fc.assert(
      fc.asyncProperty(change, fc.noBias(fc.nat(places.length - 1)), async (name, place) => {
        await writeFile(file, changes[name](places[place]));
        await expect(verifyBackup(file)).rejects.toThrow(UserError);
      }),
      { seed: 11, numRuns: 120 },
    );

    await writeFile(file, whole.subarray(0, -2048));
    const variables = { LEGAJO_DATA: inFolder(legajo, 'new'), DATABASE_URL: '' };
    expect(await runCommand(['restore', file], variables)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is damaged: its end is missing. Nothing was changed.'),
    });
    expect(existsSync(variables.LEGAJO_DATA)).toBe(false);
    await expect(verifyBackup(await legajo.write('<ead/>'))).rejects.toThrow('is not a backup');
    await expect(verifyBackup(inFolder(legajo, 'none'))).rejects.toThrow('does not exist');
  });
});
