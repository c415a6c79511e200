import { execFile } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as library from '../../src/library/index.js';
import { packagePath } from '../../src/platform/paths.js';
import { numberedRecords, providersPerTest } from '../support/scripted-provider.js';
import { examplesFor } from './examples.js';

const { getRecord, listRecords, readDescriptions, writeDescriptions } = library;
const provide = providersPerTest();
const SAMPLE = packagePath('samples/local/gobernacion.xml');

async function all(items, into = []) {
  for await (const item of items) into.push(item);
  return into;
}

const failure = (code: string, message: RegExp) => ({
  name: 'LegajoError',
  code,
  message: expect.stringMatching(message),
});

const outline = (units) =>
  units.map(({ title, parentId }) => {
    const parent = units.find(({ id }) => id === parentId);
    return parent ? `${parent.title} > ${title}` : title;
  });

test('the exported names are those that were released', () => {
  expect(Object.keys(library).sort()).toEqual([
    'LegajoError',
    'getRecord',
    'identify',
    'listIdentifiers',
    'listMetadataFormats',
    'listRecords',
    'listSets',
    'readDescriptions',
    'writeDescriptions',
    'writeEag',
  ]);
});

test("the manual's examples run, and load no database, server or image library", async () => {
  const { url } = await provide({ records: numberedRecords(12) });
  const cwd = await mkdtemp(path.join(tmpdir(), 'legajo-library-'));
  try {
    await mkdir(path.join(cwd, 'node_modules'));
    await symlink(packagePath('.'), path.join(cwd, 'node_modules', 'legajo'), 'junction');
    await cp(SAMPLE, path.join(cwd, 'finding-aid.xml'));
    const examples = examplesFor(url);
    for (const [at, code] of examples.entries()) await writeFile(path.join(cwd, `${at}.mjs`), code);
    // The debugger is told of every script, whether it was imported or required.
    const program = `
      require('legajo');
      (async () => {
        for (let at = 0; at < ${examples.length}; at++) await import('./' + at + '.mjs');
        const session = new (require('node:inspector').Session)();
        session.connect();
        session.on('Debugger.scriptParsed', ({ params }) => console.error(params.url));
        session.post('Debugger.enable');
      })();`;
    const env = { ...process.env, DATABASE_URL: "the program's own" };
    const { stdout, stderr } = await promisify(execFile)(process.execPath, ['-e', program], {
      cwd,
      env,
    });

    expect(stdout).toMatch(/:12 Record 12\n.+: [1-9] series\n[^]*<dc:creator>Ada Weir/);
    expect(stdout).toMatch(/<autform>Wrenmouth[^]*>Record 1<.*\nunreadableDocument line 1: /);
    const written = await readDescriptions(path.join(cwd, 'mill.xml'));
    expect(outline(written).at(-1)).toBe('Alder Mill (fictional) > Correspondence');
    expect(stderr).toContain('/node_modules/saxes/');
    expect(stderr).not.toMatch(/node_modules\/(pg|knex|express|sharp|graphile-worker|pdfkit)\//);
  } finally {
    await rm(cwd, { recursive: true });
  }
});

describe('reading', () => {
  test('a path, a URL, bytes, a stream and text give the same units', async () => {
    const units = await readDescriptions(SAMPLE);
    expect(units[0]).toMatchObject({ parentId: null, level: 'fonds', status: 'published' });
    const bytes = await readFile(SAMPLE);
    for (const input of [
      pathToFileURL(SAMPLE),
      new Uint8Array(bytes),
      new Uint8Array(bytes).buffer,
      createReadStream(SAMPLE, { highWaterMark: 700 }),
      createReadStream(SAMPLE, 'utf8'),
      new Blob([bytes]).stream(),
      String(bytes).replace('UTF-8', 'ISO-8859-7'),
    ]) {
      expect(await readDescriptions(input)).toEqual(units);
    }
  });

  test('a sheet keeps its ids, and a parent may come after its part', async () => {
    const sheet = 'legacyId;parentId;title\n7;1;Año 1900\n1;;Cartas\n;9;Suelta';
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    expect(await readDescriptions(Buffer.from(sheet, 'latin1'), { onWarning })).toMatchObject([
      { id: '1', parentId: null, title: 'Cartas' },
      { id: '7', parentId: '1', title: 'Año 1900' },
      { id: '3', parentId: null, title: 'Suelta' },
    ]);
    expect(warnings).toContainEqual(expect.stringMatching(/^row 4: its parent "9" is not in/));
  });

  test.each([
    ['<ead>\n<archdesc></ead>', /^line 2: /],
    ['<html/>', /no format that Legajo reads/],
    ['', /row/],
    ['legacyId,parentId,title\n1,2,A\n2,1,B', /rows 2, 3 form a cycle/],
    ['legacyId,title\n1,A\n1,B', /^row 3: /],
    ['authorizedFormOfName,city\nA,B', /sheet of archives/],
  ])('%j is refused with its cause', async (text, message) => {
    await expect(readDescriptions(text)).rejects.toMatchObject(
      failure('unreadableDocument', message),
    );
  });

  test("a missing file is Node's error, and a number is no document", async () => {
    await expect(readDescriptions('nowhere.xml')).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(readDescriptions(7)).rejects.toMatchObject(failure('invalidArgument', /path/));
  });
});

describe('writing', () => {
  test.each(['ead', 'ead3', 'csv'])('%s gives back drafts, notes and all', async (format) => {
    const units = await readDescriptions(SAMPLE);
    const again = await readDescriptions(await writeDescriptions(units, format));
    const content = (list) => list.map((unit) => ({ ...unit, id: 0, parentId: 0, url: 0 }));
    expect(content(again)).toEqual(content(units));
    expect(outline(again)).toEqual(outline(units));
    expect(again.some(({ status }) => status === 'draft')).toBe(true);
    expect(again.some(({ internal }) => internal)).toBe(true);
  });

  test.each(['dc', 'mods'])('%s has no internal note, and no blank link', async (format) => {
    const unit = { parentId: '3', title: ' A & <B> ', level: null, internal: { note: 'Secret' } };
    const xml = await writeDescriptions(unit, format);
    expect(xml).not.toMatch(/Secret|identifier|<url|relat/i);
    expect(await readDescriptions(xml)).toMatchObject([{ title: 'A & <B>', parentId: null }]);
  });

  test('units may come in any order, with ids that XML would not take', async () => {
    const units = [
      { id: 'oai:x:3', parentId: 'oai:x:1', position: 'b', title: 'Second' },
      { id: 'oai:x:2', parentId: 'oai:x:1', position: 'a', title: 'First' },
      { id: 'oai:x:1', parentId: 'oai:x:0', title: 'Top' },
    ];
    const xml = await writeDescriptions(units, 'ead');
    expect(outline(await readDescriptions(xml))).toEqual(['Top', 'Top > First', 'Top > Second']);
    expect(xml.match(/ id="[\w-]+"/g)).toEqual([' id="id-2"', ' id="id-3"']);
  });

  test.each([
    [[{}, {}], 'ead', /one top unit.* 2/],
    [[{}, {}], 'dc', /one unit.* 2/],
    [[{ id: 'a' }, { id: 'a' }], 'csv', /Unit 2 repeats the id "a"/],
    [[{ id: 'a', parentId: 'a' }], 'csv', /circle/],
    [[{ creators: ['Ada'] }], 'csv', /Unit 1: creators\/0 must be object/],
    [[{ title: 1900 }], 'csv', /Unit 1: title must be string/],
    [[null], 'csv', /Unit 1 must be an object/],
    [[{}], 'toString', /one of ead, ead3/],
  ])('%j is refused as %s', async (units, format, message) => {
    await expect(writeDescriptions(units, format)).rejects.toMatchObject(
      failure('invalidArgument', message),
    );
  });
});

describe('the client', () => {
  test('a list is followed to its end, and no further than it is read', async () => {
    const { url, requests } = await provide({ records: numberedRecords(25) });
    const records = listRecords(url);
    await records.next();
    await records.return();
    expect(requests).toHaveLength(1);
    expect(await all(listRecords(url))).toHaveLength(25);
    expect(await all(listRecords(url, { set: 'none' }))).toEqual([]);
  });

  test('deleted and unreadable records come in their place, and ids span records', async () => {
    const metadata = '<ead><archdesc><dsc><c id="a"><c/></c></dsc></archdesc></ead>';
    const { url } = await provide({
      records: [
        { identifier: 'oai:x:1', deleted: true },
        { identifier: 'oai:x:2', metadata: '<other/>' },
        { identifier: 'oai:x:3', metadata },
      ],
    });
    const [deleted, other, aid] = await all(listRecords(url));
    expect(deleted).toMatchObject({ deleted: true, descriptions: [] });
    expect(other).toMatchObject({ descriptions: [], problem: expect.stringMatching(/<other>/) });
    expect(other.xml).toMatch(/^<other/);
    expect(aid.descriptions).toMatchObject([
      { id: 'oai:x:3', parentId: null },
      { id: 'oai:x:3#a', parentId: 'oai:x:3' },
      { id: 'oai:x:3#3', parentId: 'oai:x:3#a' },
    ]);
  });

  test('a repository describes itself, and gets its credentials and its kind of date', async () => {
    const { url, requests } = await provide({ granularity: 'YYYY-MM-DD', sets: { a: 'A' } });
    expect(await library.identify(new URL(url))).toEqual({
      name: 'Scripted Archive',
      baseUrl: url,
      granularity: 'YYYY-MM-DD',
      deletedRecord: 'persistent',
    });
    expect(await library.listSets(url)).toEqual([{ spec: 'a', name: 'A' }]);
    expect(await library.listMetadataFormats(url)).toMatchObject([{ prefix: 'oai_dc' }]);

    const bounds = { from: new Date('2020-01-02T03:04Z'), until: new Date('2021-01-01') };
    await all(library.listIdentifiers(url.replace('//', '//u:p@'), { ...bounds, apiKey: 'k' }));
    expect(requests.at(-1)).toMatchObject({
      args: { from: '2020-01-02', until: '2021-01-01' },
      headers: { authorization: 'Basic dTpw', 'x-oai-api-key': 'k' },
    });
  });

  test('each failure has its code', async () => {
    const { url, script } = await provide({ records: numberedRecords(12) });
    await expect(getRecord(url, 'x')).rejects.toMatchObject(failure('idDoesNotExist', /Scripted/));
    await expect(getRecord('ftp://x', 'x')).rejects.toMatchObject({ code: 'invalidArgument' });
    const signal = AbortSignal.abort(new Error('Enough'));
    await expect(all(listRecords(url, { signal }))).rejects.toThrow('Enough');

    const got = [];
    script.fault = (_, sound) => sound.replace('<record>', '<error code="x">Lost</error><record>');
    await expect(all(listRecords(url), got)).rejects.toMatchObject(
      failure('incompleteList', /Lost/),
    );
    expect(got).toHaveLength(12);

    script.fault = () => ({ status: 503 });
    await expect(all(listRecords(url, { retries: 0 }))).rejects.toMatchObject(
      failure('requestFailed', /503/),
    );
  });
});
