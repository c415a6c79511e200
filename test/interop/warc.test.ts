import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { resolveCapture } from '../../src/preservation/access/look-up.js';
import { textOf } from '../../src/preservation/pages/read-page.js';
import { withAnswer } from '../../src/preservation/warc/open-capture.js';
import { filesOf, importWarc, readWithWarcio } from '../support/capturing.js';
import { runCommand } from '../support/command.js';
import { startLegajo } from '../support/legajo.js';
import { corpusPath, expectedOf } from '../support/references.js';

const STAFF = { name: 'Test', mayPublish: true, archiveIds: null };
const expected = expectedOf('warc').map((row) => Object.values(row));

let legajo;
beforeAll(async () => {
  legajo = await startLegajo();
});
afterAll(() => legajo.close());

test.each(expected)('%s imports with %s records, each unchanged', async (name, count, types) => {
  const version = await importWarc(legajo, corpusPath('warc', name));
  const counted = Object.entries(version.origin.records).flatMap(([type, n]) =>
    Array(n).fill(type),
  );
  expect([version.status, counted.length]).toEqual(['complete', Number(count)]);
  expect(counted.sort()).toEqual(types.split(' ').sort());
  expect(version.origin.mismatches).toBe(0);

  const files = await filesOf(legajo, version);
  expect((await readWithWarcio(files)).map(({ type }) => type).join(' ')).toBe(types);
  const original = await readFile(corpusPath('warc', name));
  const plain = (bytes) => (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString('latin1');
  expect(plain(await readFile(files[0])).trimEnd()).toBe(plain(original).trimEnd());
});

test('every document of them can be read back, unpacked, revisits too', async () => {
  const captures = await legajo.db('captures');
  const documents = expected.flatMap(([, , types]) => types.match(/response|resource|revisit/g));
  expect(captures.length).toBe(documents.length);
  for (const { url, captured_at: at, version_id: versionId } of captures) {
    const capture = await resolveCapture(legajo.db, STAFF, { url, at, versionId });
    expect(await withAnswer(legajo.services, capture, textOf)).toMatch(/^\s*(<!doctype|<html|\{)/i);
  }
});

test('the command reports them, and names a file that is no WARC', async () => {
  const paths = [...expected.map(([name]) => name), 'EXPECTED.tsv'].map((name) =>
    corpusPath('warc', name),
  );
  const { status, stdout } = await runCommand(
    ['capture', '--json', '--import', ...paths],
    legajo.settings,
  );
  const records = expected.reduce((sum, [, count]) => sum + Number(count), 0);
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { status: 'partial', records }]);
  expect(stdout).toMatch(/EXPECTED.tsv: This is not a WARC file/);
});
