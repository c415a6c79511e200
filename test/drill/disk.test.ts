import { listening, runCommand } from '../support/command.js';
import { ead } from '../support/ead.js';
import { loggedIn } from '../support/forms.js';
import { until } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { numberedRecords, providersPerTest } from '../support/scripted-provider.js';
import { canMountDisks, mountDisk } from './small-disk.js';
import { fonds, said, titles } from './support.js';

const start = legajosPerTest();
const provide = providersPerTest();

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function newDisk(megabytes: number) {
  const disk = await mountDisk(megabytes);
  cleanUps.push(disk.remove);
  return disk;
}

async function serveOn(disk, variables, redirection?: string) {
  const server = await listening(
    disk.start(['serve', '--port', '0', '--no-worker'], variables, redirection),
  );
  cleanUps.push(server.stop);
  return server;
}

const failure = ({ status, stderr }) => [status, ...said(stderr)];

const describeWithDisks = canMountDisks() ? describe : describe.skip;

describeWithDisks('on a small disk', () => {
  test('an import that fills the embedded database says so, and keeps nothing', async () => {
    const [legajo, disk] = await Promise.all([start(), newDisk(200)]);
    const run = (...args) => disk.start(args, { LEGAJO_DATA: `${disk.folder}/data` }).finished;
    const boxes = Array.from({ length: 1500 }, (_, number) => `Caja ${number}`);
    const [small, large] = [await legajo.write(fonds('A')), await legajo.write(fonds(...boxes))];
    await run('import', small);

    await disk.fill(1500);
    expect(failure(await run('import', large))).toEqual([
      1,
      expect.stringContaining(`${disk.folder}/data has too little room left`),
      expect.stringMatching(/^The database’s disk is full\./),
    ]);

    await disk.fill();
    expect(await run('export')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(
        /^The embedded PostgreSQL could not start in .*: the disk is full\.\n$/,
      ),
    });

    await disk.free();
    expect((await run('import', large)).stdout).toContain(
      'Total: 1500 created, 0 updated, 1 unchanged, 1 deleted',
    );
  });

  test('an upload to a full or read-only data folder is refused, and the log says why', async () => {
    const [legajo, disk] = await Promise.all([start(), newDisk(1)]);
    const server = await serveOn(disk, { ...legajo.settings, LEGAJO_DATA: disk.folder });
    const archivist = await loggedIn({ ...legajo, url: server.url }, 'archivist');
    const send = (xml) => archivist.upload('/admin/imports', [['file', 'fondo.xml', xml]]);

    expect((await send(fonds('x'.repeat(2_000_000)))).text).toContain('disk is full');
    await until(async () => (await disk.shell('find "$DISK" -type f')) === '');
    await disk.makeReadOnly();
    expect((await send(fonds('A'))).text).toContain('may not use one of its folders');

    expect(await legajo.db('imports')).toEqual([]);
    expect(said((await server.stop()).stderr)).toEqual([
      expect.stringMatching(/^A request failed\. The disk of the data folder .* is full\./),
      expect.stringContaining(`A request failed. Legajo may not use ${disk.folder}/incoming/`),
    ]);
  });

  test('a command on a read-only data folder names the folder and its setting', async () => {
    const disk = await newDisk(1);
    await disk.makeReadOnly();
    expect(failure(await disk.start(['export'], { LEGAJO_DATA: disk.folder }).finished)).toEqual([
      1,
      expect.stringMatching(`^The data folder ${disk.folder} .*read-only.*LEGAJO_DATA`),
    ]);
  });

  test('a harvest that fills the temporary folder says so, and the next goes on', async () => {
    const [legajo, disk] = await Promise.all([start(), newDisk(1)]);
    const provider = await provide({ records: numberedRecords(2), pageSize: 1 });
    const padding = `<!-- ${'x'.repeat(1000)} -->`.repeat(9000);
    provider.script.fault = ({ page }, xml) =>
      page === 2 ? xml.replace('<record>', `${padding}<record>`) : xml;
    const harvest = ['harvest', provider.url];

    const cramped = disk.start(harvest, { ...legajo.settings, TMPDIR: disk.folder });
    expect(failure(await cramped.finished)).toEqual([
      1,
      expect.stringContaining(`The disk that holds ${disk.folder} is full.`),
    ]);
    expect(await titles(legajo.db, 'harvested')).toEqual(['Record 1']);
    expect(await disk.shell('ls "$DISK"')).toBe('');

    expect((await runCommand(harvest, legajo.settings)).stdout).toContain('complete; 1 created');
  });

  test('a result that is cut short, even in its last write, is a failure', async () => {
    const [legajo, disk] = await Promise.all([start(), newDisk(1)]);
    const file = await legajo.write(ead({ title: 'Largo '.repeat(1000) }));
    const incomplete = [1, 'Standard output is incomplete: its disk is full.'];
    const run = (args, redirection) => disk.start(args, legajo.settings, redirection).finished;

    expect(failure(await run(['import', '--json', file], '> /dev/full'))).toEqual(incomplete);
    expect(await legajo.units()).toHaveLength(1);
    await disk.fill(4);
    expect(failure(await run(['export'], '> "$DISK/all.jsonl"'))).toEqual(incomplete);
  });

  test('a server whose log cannot be written goes on serving', async () => {
    const [legajo, disk] = await Promise.all([start(), newDisk(1)]);
    const server = await serveOn(disk, legajo.settings, '2> /dev/full');
    await legajo.db.raw('alter table search_entries rename to hidden');
    expect((await fetch(`${server.url}/api/search?q=actas`)).status).toBe(500);
    await legajo.db.raw('alter table hidden rename to search_entries');
    expect((await fetch(`${server.url}/api/search?q=actas`)).status).toBe(200);
    expect((await server.stop()).status).toBe(0);
  });
});
