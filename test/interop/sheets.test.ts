import { listAllArchives } from '../../src/catalog/archives/directory.js';
import { legajosPerTest } from '../support/legajo.js';
import { corpusPath, expectedOf } from '../support/references.js';

const start = legajosPerTest();
const files = expectedOf('csv');
const OTHER_KINDS = /authority|autoridad|events/;

test.each(files.filter(({ file }) => !OTHER_KINDS.test(file)))(
  '$file gives a description for each of its rows, once',
  async ({ file, rows }) => {
    const legajo = await start();
    const load = () => legajo.importFiles([corpusPath('csv', file)]);
    const report = await load();
    expect(report).toMatchObject({ created: Number(rows), rejected: 0 });
    expect(await load()).toMatchObject({ created: 0, updated: 0, unchanged: Number(rows) });

    if (report.files[0].kind === 'archives') {
      const archives = await listAllArchives(legajo.db);
      expect(archives.filter(({ profile }) => profile.city)).toHaveLength(Number(rows));
    } else {
      const units = await legajo.units();
      expect(units.filter(({ parentId }) => !parentId)).toMatchObject([{ level: 'fonds' }]);
      expect(units.filter(({ title, archive }) => !title || !archive)).toEqual([]);
    }
  },
);

test('the folder names its sheets of other kinds, and a second import of it moves nothing', async () => {
  const legajo = await start();
  const report = await legajo.importFiles([corpusPath('csv')]);
  const rejected = report.files.filter(({ status }) => status === 'rejected');
  expect(rejected.map(({ reason }) => /sheet of ([^,]+)/.exec(reason)[1])).toEqual([
    'authority records',
    'events',
    'authority records',
  ]);
  const again = await legajo.importFiles([corpusPath('csv')]);
  expect(again).toMatchObject({ created: 0, updated: 0, deleted: 0 });
});
