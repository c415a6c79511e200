import { rmSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { ead } from '../../support/ead.js';
import { legajosPerTest } from '../../support/legajo.js';
import { listRecords } from '../../support/oai.js';

const start = legajosPerTest();

const letters = ead({
  code: 'F1',
  children: [{ title: 'Cartas', level: 'series', children: ['Primera', 'Segunda'] }, 'Cuentas'],
});

test('a finding aid becomes a tree of published descriptions, in order', async () => {
  const legajo = await start();
  expect(await legajo.importXml(letters)).toMatchObject({ created: 5, updated: 0, rejected: 0 });

  const [fonds, series, ...rest] = await legajo.units();
  expect(fonds).toMatchObject({
    parentId: null,
    referenceCode: 'F1',
    level: 'fonds',
    status: 'published',
  });
  expect(series).toMatchObject({
    parentId: fonds.id,
    referenceCode: null,
    archive: 'Archivo de Prueba',
  });
  expect(rest.map(({ title, parentId }) => [title, parentId])).toEqual([
    ['Primera', series.id],
    ['Segunda', series.id],
    ['Cuentas', fonds.id],
  ]);
});

test('importing the same file again changes no description and no datestamp', async () => {
  const legajo = await start();
  await legajo.importXml(letters);
  await legajo.ageRecords();
  const state = async () => [
    await legajo.units(),
    await listRecords(legajo),
    await listRecords(legajo, 'oai_ead'),
  ];
  const before = await state();

  expect(await legajo.importXml(letters)).toMatchObject({
    created: 0,
    updated: 0,
    unchanged: 5,
    deleted: 0,
  });
  expect(await state()).toEqual(before);
});

test('a broken file changes nothing and names its line, while the other files go on', async () => {
  const legajo = await start();
  await legajo.importXml(letters);
  const before = await legajo.units();
  const many = Array.from({ length: 600 }, (_, index) => `Carta ${index}`);
  const broken = await legajo.write(ead({ code: 'F1', children: [...many, 'Tom & Jerry'] }));
  const sound = await legajo.write(ead({ eadid: 'other', title: 'Otro' }));

  const report = await legajo.importFiles([broken, path.join(legajo.folder, 'missing.xml'), sound]);

  expect(report).toMatchObject({ created: 1, deleted: 0, rejected: 2 });
  expect(report.files[0].reason).toMatch(/^line 603: an "&" stands alone/);
  expect(report.files[1].reason).toBe('there is no such file or folder');
  expect((await legajo.units()).filter(({ title }) => title !== 'Otro')).toEqual(before);
});

test('a file that vanishes during an import is rejected like any other', async () => {
  const legajo = await start();
  const paths = [await legajo.write(letters), await legajo.write(ead({ eadid: 'other' }))];
  const { files } = await legajo.importFiles(paths, {
    onFile: () => rmSync(paths[1], { force: true }),
  });
  expect(files[1]).toMatchObject({ status: 'rejected', reason: 'there is no such file or folder' });
});

test('a dry run gives the counts of the real one, and changes nothing', async () => {
  const legajo = await start();
  await legajo.importXml(letters);
  const before = await legajo.units();
  const shorter = ead({ code: 'F1', children: ['Cuentas', 'Mapas'] });

  const dry = await legajo.importXml(shorter, { dryRun: true, name: 'shorter.xml' });
  expect(await legajo.units()).toEqual(before);
  expect(dry).toMatchObject({ created: 1, deleted: 3 });
  expect(await legajo.importXml(shorter, { name: 'shorter.xml' })).toEqual(dry);
});

test('drafts are exported and not served, until the file is imported for good', async () => {
  const legajo = await start();
  await legajo.importXml(letters, { draft: true });
  expect((await legajo.units()).map(({ status }) => status)).toEqual(Array(5).fill('draft'));
  expect(await listRecords(legajo)).toEqual([]);

  expect(await legajo.importXml(letters)).toMatchObject({ created: 0, updated: 5 });
  expect(await listRecords(legajo)).toHaveLength(5);
});

test('internal content is kept for the export, and never served', async () => {
  const legajo = await start();
  await legajo.importXml(
    ead({
      body: '<acqinfo audience="internal"><p>secreto uno</p></acqinfo>',
      children: [{ title: 'secreto dos', internal: true, children: ['secreto tres'] }, 'Abierto'],
    }),
  );

  expect(JSON.stringify(await legajo.units()).match(/secreto/g)).toHaveLength(3);
  for (const prefix of ['oai_dc', 'ead', 'oai_ead']) {
    const served = JSON.stringify(await listRecords(legajo, prefix));
    expect(served).toContain('Abierto');
    expect(served).not.toContain('secreto');
  }
});

test('the report counts what has no place in the model, and warns of missing essentials', async () => {
  const legajo = await start();
  const shelved = { title: 'Caja', did: '<physloc>Sótano</physloc>' };
  const { files, warnings } = await legajo.importXml(
    ead({ body: '<invented>x</invented>', children: [shelved, shelved] }),
  );

  expect(files[0].unmapped).toEqual({ physloc: 2, invented: 1 });
  expect(warnings.join('\n')).toContain('physloc (2), invented (1)');
  expect(warnings.join('\n')).toMatch(/dates \(3.1.3\).*\n.*extent \(3.1.5\)/);
});

test('a folder is read whole, and its files are told by their content', async () => {
  const legajo = await start();
  await mkdir(path.join(legajo.folder, 'in/deeper'), { recursive: true });
  await legajo.write(letters, 'in/deeper/letters.ead');
  await legajo.write('Not a finding aid', 'in/notes.txt');
  await legajo.write('<html><body/></html>', 'in/page.xml');

  const { files } = await legajo.importFiles([path.join(legajo.folder, 'in')]);
  expect(files.map(({ status }) => status)).toEqual(['imported', 'skipped', 'rejected']);
  expect(files[2].reason).toContain('<html>');
});

test('whoever uploads a new version is told the name of the old file, but not its folder', async () => {
  const legajo = await start();
  await legajo.importFiles([await legajo.write(letters, 'old.xml')]);
  const { warnings } = await legajo.importXml(letters.replace('Cuentas', 'Mapas'), {
    name: 'new.xml',
  });
  expect(warnings).toContain('new.xml: replaces the version from old.xml');
});

test('of two versions in one import the later holds, and importing both again changes nothing', async () => {
  const legajo = await start();
  const paths = [
    await legajo.write(letters),
    await legajo.write(letters.replace('Cuentas', 'Mapas')),
  ];
  expect((await legajo.importFiles(paths)).warnings.join()).toContain(
    `replaces the version from ${paths[0]}`,
  );

  const again = await legajo.importFiles(paths);
  expect(again).toMatchObject({ created: 0, updated: 0, unchanged: 5, deleted: 0 });
  expect((await legajo.units()).at(-1).title).toBe('Mapas');
});

test('two imports of one new file at once make one finding aid', async () => {
  const legajo = await start();
  await Promise.all([legajo.importXml(letters), legajo.importXml(letters)]);
  expect(await legajo.units()).toHaveLength(5);
});

test('a file past the size limit is refused, with the name of the setting', async () => {
  const legajo = await start({ LEGAJO_MAX_FILE_BYTES: '100' });
  expect((await legajo.importXml(letters)).files[0].reason).toContain(
    '100 bytes (LEGAJO_MAX_FILE_BYTES)',
  );
});

test('a hierarchy 150 levels deep goes in and comes out', async () => {
  const legajo = await start();
  const chain = (depth) => ({
    title: `Nivel ${depth}`,
    children: depth < 150 ? [chain(depth + 1)] : [],
  });
  await legajo.importXml(ead({ children: [chain(1)] }));

  const units = await legajo.units();
  expect(units).toHaveLength(151);
  expect(units.slice(1).map(({ parentId }) => parentId)).toEqual(
    units.slice(0, -1).map(({ id }) => id),
  );
});

test('values too long for an index, or for a search vector, import whole', async () => {
  const legajo = await start();
  const words = (count) =>
    Array.from({ length: count }, (_, index) => `ñ${(index * 7919).toString(36)}`).join(' ');
  const long = words(2000);
  const body = `<scopecontent><p>${words(200_000)}</p></scopecontent>`;
  await legajo.importXml(
    ead({ eadid: long, archive: long, code: long, title: long, level: long, body }),
  );

  expect(await legajo.units()).toMatchObject([
    { title: long, level: long, scopeAndContent: words(200_000) },
  ]);
});

test('progress is reported while reading and while writing', async () => {
  const legajo = await start();
  const seen = [];
  await legajo.importXml(letters, { onProgress: ({ phase, share }) => seen.push([phase, share]) });
  expect(seen).toEqual([
    ['reading', 1],
    ['writing', 1],
  ]);
});
