import { once } from 'node:events';
import { existsSync, renameSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, rename, rm, symlink, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { SMTPServer } from 'smtp-server';
import { incomingPath, keepFile } from '../../../src/platform/files/store.js';
import { listChecks, verdictOn } from '../../../src/preservation/fixity/checks.js';
import { CHECKS_IN_FULL } from '../../../src/preservation/fixity/findings.js';
import { fixityTasks } from '../../../src/preservation/fixity/jobs.js';
import { awaitedMountPoint } from '../../../src/preservation/fixity/mount-points.js';
import { countAilingStores } from '../../../src/preservation/fixity/overview.js';
import { adoptReplica } from '../../../src/preservation/fixity/replicas.js';
import { replicate } from '../../../src/preservation/fixity/replicate.js';
import { checkNow } from '../../../src/preservation/fixity/run-check.js';
import { runCommand } from '../../support/command.js';
import { loggedIn } from '../../support/forms.js';
import { startLegajo } from '../../support/legajo.js';
import { contentOf, DAMAGES, filesIn, freshStore } from './support.js';

const DAY_MS = 24 * 60 * 60 * 1000;
const [ONE, TWO, THREE] = ['objects/one', 'objects/two', 'warc/three.warc.gz'];

let legajo, services, store, admin;
beforeAll(async () => {
  legajo = await startLegajo();
  services = legajo.services;
  admin = await loggedIn(legajo);
});
beforeEach(async () => {
  store = await freshStore(legajo);
  await store.keep(ONE, TWO, THREE);
});
afterAll(() => legajo.close());

const read = (folder, name) => readFile(store.at(folder, name), 'utf8');
const work = (task, signal = new AbortController().signal) =>
  fixityTasks(services)[task].run({}, signal);
const history = async () => (await listChecks(legajo.db, { offset: 0, limit: 10 })).checks;
const flip = DAMAGES['a flipped bit'];

describe('the store', () => {
  async function keepAs(name, content) {
    const file = await legajo.write(content);
    return keepFile(legajo.db, services.env, file, () => name);
  }

  test('a name never goes to other content, and the same content may come twice', async () => {
    await expect(keepAs(ONE, 'other')).rejects.toThrow('already holds another file');
    expect(await read(store.main, ONE)).toBe(contentOf(ONE));
    expect(await keepAs(ONE, contentOf(ONE))).toMatchObject({ bytes: contentOf(ONE).length });
  });

  test.each(['../out', '/root', 'a\\..\\b'])('the name %s is refused', async (name) => {
    await expect(keepAs(name, 'x')).rejects.toThrow('not a name within the store');
  });

  test('a file that cannot be put in place is not recorded', async () => {
    await expect(keepAs(`${ONE}/beneath`, 'x')).rejects.toThrow('EEXIST');
    expect((await store.check()).files).toBe(3);
  });
});

describe('copying', () => {
  test('a new replica gets the earlier files, and then each file as it is stored', async () => {
    await work('replicate');
    await store.keep('later');
    await work('replicate');
    for (const name of [ONE, TWO, THREE, 'later']) {
      expect([await read(store.a, name), await read(store.b, name)]).toEqual([
        contentOf(name),
        contentOf(name),
      ]);
    }
  });

  test('a replica that was not named for a while catches up', async () => {
    await work('replicate');
    services.env.replicas = [store.a];
    await store.keep('meanwhile');
    await work('replicate');
    expect(existsSync(store.at(store.b, 'meanwhile'))).toBe(false);
    services.env.replicas = [store.a, store.b];
    expect((await store.check()).tallies.map(({ intact }) => intact)).toEqual([4, 4, 4]);
  });

  test('a copy that is not made yet is not damage', async () => {
    await work('replicate');
    await store.keep('later');
    const { tallies } = await checkNow(services, { repairs: false });
    expect(tallies[1]).toMatchObject({ intact: 3, pending: 1, missing: 0 });
  });

  test('a damaged file is never copied, and a new replica takes it from another', async () => {
    services.env.replicas = [store.a];
    await flip(store.at(store.main, TWO));
    await work('replicate');
    await flip(store.at(store.main, ONE));
    services.env.replicas = [store.a, store.b];
    await work('replicate');
    expect(await read(store.b, ONE)).toBe(contentOf(ONE));
    expect([store.a, store.b].filter((folder) => existsSync(store.at(folder, TWO)))).toEqual([]);
  });

  test('more files than a batch are all copied and checked', async () => {
    await legajo.db.raw(`insert into stored_files (name, sha256, bytes)
                         select 'lost/' || n, '', 0 from generate_series(1, 501) as n`);
    services.env.replicas = [store.a];
    const { files, findings, tallies } = await store.check();
    expect([files, findings.length, tallies[1].intact]).toEqual([504, 501, 3]);
  });

  test('a replica that refuses a file says why, and takes smaller ones, as the others do', async () => {
    await work('replicate');
    await writeFile(path.join(store.a, 'files', 'new'), 'a file where a folder belongs');
    await store.keep('new/file', 'small');
    const { tallies } = await store.check();
    expect(tallies[1]).toMatchObject({ intact: 4, pending: 1, trouble: { state: 'failing' } });
    expect([tallies[2].intact, verdictOn(tallies)]).toEqual([5, 'incomplete']);
    expect(await filesIn(path.join(store.a, 'incoming'))).toEqual([]);
  });

  test('a replica that took no files is left alone for a while, and then filled', async () => {
    await work('replicate');
    const obstacle = path.join(store.a, 'files', 'new');
    await writeFile(obstacle, 'a file where a folder belongs');
    await store.keep('new/file');
    await work('replicate');
    await rm(obstacle);
    await work('replicate');
    expect(existsSync(store.at(store.a, 'new/file'))).toBe(false);
    legajo.clock.offsetMs = DAY_MS;
    await work('replicate');
    expect(await read(store.a, 'new/file')).toBe(contentOf('new/file'));
  });

  test('the half copy that a crash leaves is never taken for a copy, and is swept away', async () => {
    await work('replicate');
    await store.keep('later');
    await writeFile(await incomingPath({ dataFolder: store.a }), contentOf('later').slice(0, 5));
    legajo.clock.offsetMs = 2 * DAY_MS;
    expect((await store.check()).tallies[1]).toMatchObject({ intact: 4, altered: 0 });
    expect(await filesIn(path.join(store.a, 'incoming'))).toEqual([]);
  });

  test.each(['main', 'a'])('a link to the store "%s" is no second copy', async (place) => {
    await symlink(store[place], store.b);
    const { tallies } = await store.check();
    expect(tallies[2].trouble.message.key).toBe('fixity.troubles.sameFolder');
  });

  test('a new replica under an empty mount point waits for its disk', async () => {
    const folder = path.join(store.a, 'archive', 'legajo');
    services.env.replicas = [folder];
    await mkdir(store.a);
    expect((await store.check(true)).tallies[1].trouble.state).toBe('unmounted');
    expect(await readdir(store.a)).toEqual([]);

    await mkdir(path.join(store.a, 'lost+found'));
    const { tallies } = await store.check();
    expect([verdictOn(tallies), tallies[1].intact]).toEqual(['intact', 3]);
  });

  test('a folder at or under a listed mount point awaits its disk, and no other does', async () => {
    const disk = path.join(store.root, 'second disk');
    await mkdir(disk, { recursive: true });
    const line = `UUID=1 ${disk.replace(' ', '\\040')} ext4 nofail 0 2\n`;
    const wanted = await legajo.write(`#UUID=2 ${store.root} ext4\n/swap none swap\n${line}`);
    const awaited = async (folder, mounts = '') =>
      awaitedMountPoint(folder, { wanted, mounted: await legajo.write(`proc /proc\n${mounts}`) });
    expect([await awaited(disk), await awaited(path.join(disk, 'a'))]).toEqual([disk, disk]);
    expect([await awaited(`${disk}s`), await awaited(disk, line)]).toEqual([undefined, undefined]);
  });
});

describe('damage', () => {
  const cases = ['main', 'a'].flatMap((place) => Object.keys(DAMAGES).map((how) => [how, place]));

  test.each(cases)('%s in the store "%s" is found, and repaired', async (how, place) => {
    expect(verdictOn((await store.check()).tallies)).toBe('intact');
    const file = store.at(store[place], TWO);
    await DAMAGES[how](file);
    const damaged = await readFile(file, 'utf8').catch(() => undefined);
    const fault = damaged === undefined ? 'missing' : 'altered';
    const found = { replica: place === 'main' ? null : store.a, name: TWO, fault };

    expect((await store.check()).findings).toMatchObject([{ ...found, outcome: 'repairable' }]);
    expect(await readFile(file, 'utf8').catch(() => undefined)).toBe(damaged);

    const { findings } = await store.check(true);
    expect(findings).toMatchObject([{ ...found, outcome: 'repaired' }]);
    expect(await read(store[place], TWO)).toBe(contentOf(TWO));
    const aside = await filesIn(path.join(store[place], 'damaged'));
    expect(aside).toEqual(damaged ? [findings[0].setAside] : []);
    if (damaged) expect(await readFile(aside[0], 'utf8')).toBe(damaged);
    expect((await store.check()).findings).toEqual([]);
  });

  test('two copies that agree with each other lose to the one that matches the checksum', async () => {
    await store.check();
    for (const folder of [store.main, store.a]) await flip(store.at(folder, ONE));
    expect(verdictOn((await store.check(true)).tallies)).toBe('repaired');
    for (const folder of [store.main, store.a])
      expect(await read(folder, ONE)).toBe(contentOf(ONE));
  });

  test('with no good copy, a repair changes nothing', async () => {
    await store.check();
    const folders = [store.main, store.a, store.b];
    for (const [index, damage] of Object.values(DAMAGES).entries()) {
      await damage(store.at(folders[index], ONE));
    }
    const everything = async () =>
      Promise.all((await filesIn(store.root)).map(async (file) => [file, await readFile(file)]));
    const before = await everything();
    const { findings } = await store.check(true);
    expect(findings.map(({ outcome }) => outcome)).toEqual(Array(3).fill('noGoodCopy'));
    expect(await everything()).toEqual(before);
  });

  test('a copy that cannot be read is told apart, and replaced', async () => {
    await store.check();
    await rm(store.at(store.b, ONE));
    await mkdir(store.at(store.b, ONE));
    expect((await store.check(true)).findings).toMatchObject([
      { fault: 'unreadable', outcome: 'repaired', cause: expect.stringContaining('EISDIR') },
    ]);
  });

  test('a repair that fails says why, and the check goes on', async () => {
    await store.check();
    await writeFile(path.join(store.a, 'damaged'), 'a file where a folder belongs');
    await flip(store.at(store.a, ONE));
    await flip(store.at(store.b, TWO));
    expect((await store.check(true)).findings).toMatchObject([
      { outcome: 'repairFailed', cause: expect.stringContaining('ENOTDIR') },
      { outcome: 'repaired' },
    ]);
  });

  test('checks that start at once take turns, and each keeps its findings', async () => {
    await store.check();
    await flip(store.at(store.a, ONE));
    const looks = await Promise.all([store.check(), store.check()]);
    expect(looks.map(({ findings }) => findings.length)).toEqual([1, 1]);
    const repairs = await Promise.all([store.check(true), store.check(true)]);
    expect(repairs.map(({ tallies }) => verdictOn(tallies)).sort()).toEqual(['intact', 'repaired']);
    expect(await filesIn(path.join(store.a, 'damaged'))).toHaveLength(1);
  });

  test('old checks keep their repairs, and forget what was found again since', async () => {
    await store.check();
    await flip(store.at(store.a, ONE));
    await store.check();
    await store.check(true);
    for (let n = 0; n < CHECKS_IN_FULL; n++) await checkNow(services, { repairs: false });
    expect(await legajo.db('fixity_findings').pluck('outcome')).toEqual(['repaired']);
  });

  test('a main store that is gone whole is unmounted, and restored once its folder is made', async () => {
    await store.check();
    await rm(store.main, { recursive: true });
    const { tallies, findings } = await store.check(true);
    expect([tallies[0].trouble.state, tallies[1].intact, findings]).toEqual(['unmounted', 3, []]);
    expect([existsSync(store.main), await countAilingStores(services)]).toEqual([false, 1]);
    expect((await admin.get('/admin/fixity')).text).toContain('does not seem to be mounted');

    await mkdir(path.join(store.main, 'files'), { recursive: true });
    expect((await store.check(true)).tallies[0]).toMatchObject({ missing: 3, repaired: 3 });
    expect(await read(store.main, THREE)).toBe(contentOf(THREE));
  });
});

describe('a replica whose disk is away', () => {
  const away = () => `${store.a}-away`;

  test.each([
    ['an empty mount point', []],
    ['a missing folder', undefined],
  ])('%s is unmounted, is not written to, and catches up on its return', async (_, entries) => {
    await store.check();
    await rename(store.a, away());
    if (entries) await mkdir(store.a);
    await store.keep('meanwhile');
    const { tallies, findings } = await store.check(true);
    expect([tallies[1].trouble.state, findings]).toEqual(['unmounted', []]);
    expect(await readdir(store.a).catch(() => undefined)).toEqual(entries);

    await rename(away(), store.a);
    const after = await store.check();
    expect([verdictOn(after.tallies), after.tallies[1].intact]).toEqual(['intact', 4]);
  });

  test('a disk that goes during a check is not taken for lost files', async () => {
    await store.check();
    const onProgress = (files) => files === 1 && renameSync(store.a, away());
    const { tallies } = await checkNow(services, { repairs: true, onProgress });
    expect(tallies[1]).toMatchObject({ intact: 1, missing: 0, trouble: { state: 'unmounted' } });
    expect(existsSync(store.a)).toBe(false);
  });

  test('a disk that goes during copying gets no more files', async () => {
    const onProgress = (folder) => folder === store.a && renameSync(store.a, away());
    await replicate(services, { onProgress });
    expect(existsSync(store.a)).toBe(false);
  });

  test('a mounted replica without its files has lost them', async () => {
    await store.check();
    await rm(path.join(store.a, 'files'), { recursive: true });
    expect((await store.check(true)).tallies[1]).toMatchObject({ missing: 3, repaired: 3 });
  });

  test('a new disk is filled once adopted, and the old one is then told from it', async () => {
    await store.check();
    await rename(store.a, away());
    await adoptReplica(services, store.a);
    expect((await store.check()).tallies[1]).toMatchObject({ intact: 3 });
    await cp(away(), store.a, { recursive: true });
    expect((await store.check()).tallies[1].trouble.state).toBe('swapped');
  });
});

describe('the schedule', () => {
  test('nothing is checked while nothing is stored, nor copied while no replica is named', async () => {
    await freshStore(legajo);
    services.env.replicas = [];
    await work('checkFixity');
    expect(await history()).toEqual([]);
    expect(fixityTasks(services).replicate.everySeconds).toBeUndefined();
  });

  test('a check runs each week, and repairs only once it is set to', async () => {
    await work('replicate');
    await flip(store.at(store.main, ONE));
    const checksOnDay = async (day) => {
      legajo.clock.offsetMs = day * DAY_MS;
      await work('checkFixity');
      return (await history()).map(({ tallies }) => verdictOn(tallies));
    };
    await admin.post('/admin/fixity/schedule', { everyDays: '0' });
    expect(await checksOnDay(0)).toEqual([]);
    await admin.post('/admin/fixity/schedule', { everyDays: '7' });
    expect(await checksOnDay(0)).toEqual(['damaged']);
    await admin.post('/admin/fixity/schedule', { everyDays: '7', repairs: 'yes' });
    expect(await checksOnDay(6)).toEqual(['damaged']);
    expect(await checksOnDay(8)).toEqual(['repaired', 'damaged']);
  });

  test('a worker goes on with a check from where the last one stopped', async () => {
    await work('replicate');
    let asked = 0;
    const closing = new AbortController();
    const throwIfAborted = () => {
      if (++asked > 5) throw new Error('Closing');
    };
    await expect(
      work('checkFixity', Object.assign(closing.signal, { throwIfAborted })),
    ).rejects.toThrow('Closing');
    expect(await history()).toMatchObject([{ status: 'running', files: 1 }]);
    await work('checkFixity');
    const [check, ...others] = await history();
    expect([check.status, check.files, others]).toEqual(['finished', 3, []]);
    expect(check.tallies.map(({ intact }) => intact)).toEqual([3, 3, 3]);
  });
});

test('damage and an unmounted replica each send the administrators a mail', async () => {
  const mails = [];
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const text = Buffer.concat(await stream.toArray()).toString();
      mails.push({ to: envelope.rcptTo.map(({ address }) => address), text });
      done();
    },
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  services.env.smtpUrl = `smtp://127.0.0.1:${smtp.server.address().port}`;
  try {
    await legajo.addUser('archivist');
    await store.check();
    expect(mails).toEqual([]);
    await flip(store.at(store.main, ONE));
    await store.check();
    await store.check(true);
    await rm(store.b, { recursive: true });
    await store.check();
    expect(mails.map(({ to, text }) => `${to} ${/^Subject: (.*)/m.exec(text)[1]}`)).toEqual([
      'administrator@example.org Legajo: stored files are damaged',
      'administrator@example.org Legajo: damaged files were repaired',
      'administrator@example.org Legajo: a store of files cannot be used',
    ]);
    expect(mails[0].text).toContain(`Main store: ${ONE}`);

    await new Promise((resolve) => smtp.close(resolve));
    expect((await store.check()).mailFailure.values.cause).toContain('ECONNREFUSED');
  } finally {
    services.env.smtpUrl = undefined;
    smtp.server.close();
  }
});

test('the admin page shows states and history, and asks for a repair and an adoption', async () => {
  const states = async () => {
    const [list] = /<ul class="listing stores">.*?<\/ul>/s.exec(
      (await admin.get('/admin/fixity')).text,
    );
    return [...list.matchAll(/class="status[^>]*>([^<]+)/g)].map(([, state]) => state);
  };
  expect(await states()).toEqual(['Not checked yet', 'New', 'New']);
  await store.check();
  await flip(store.at(store.a, ONE));
  await rm(store.b, { recursive: true });
  await store.check();
  expect(await states()).toEqual(['Intact', 'Damaged', 'Not mounted']);
  expect(await countAilingStores(services)).toBe(2);

  const [adopt] = /\/admin\/fixity\/replicas\/\d+\/adopt/.exec(
    (await admin.get('/admin/fixity')).text,
  );
  await admin.post(adopt);
  await admin.post('/admin/fixity/checks');
  await admin.post('/admin/fixity/checks', { repair: 'yes' });
  await work('replicate');
  await work('checkFixity');
  expect(await states()).toEqual(['Intact', 'Intact', 'Intact']);
  expect(await countAilingStores(services)).toBe(0);
  const checks = await history();
  expect(checks.map(({ cause }) => cause)).toEqual(['request', 'command', 'command']);
  const { text } = await admin.get(`/admin/fixity/checks/${checks[0].id}`);
  expect(text).toMatch(/objects\/one.*It was restored from an intact one/s);
});

test('the command exits 1 for damage or an unmounted replica, and 0 once all is mended', async () => {
  const variables = { LEGAJO_DATA: store.main, LEGAJO_REPLICAS: `${store.a},${store.b}` };
  const fixity = (...flags) =>
    runCommand(['fixity', ...flags], { ...legajo.settings, ...variables });
  await store.check();
  await flip(store.at(store.main, ONE));
  await rm(store.at(store.a, TWO));
  await rm(store.b, { recursive: true });

  const found = await fixity('--json');
  expect([found.status, JSON.parse(found.stdout)]).toMatchObject([
    1,
    {
      status: 'damaged',
      files: 3,
      missing: 1,
      altered: 1,
      stores: [{ state: 'ready' }, { state: 'ready' }, { replica: store.b, state: 'unmounted' }],
      findings: [
        { replica: null, name: ONE, fault: 'altered' },
        { replica: store.a, name: TWO, fault: 'missing' },
      ],
    },
  ]);
  const repaired = await fixity('--repair');
  expect(repaired).toMatchObject({ status: 1, stdout: expect.stringContaining('is not mounted') });
  const adopted = await fixity('--adopt', store.b);
  expect(adopted).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`${store.b}: 3 intact\nNo copy is missing or altered.`),
  });
});
