import { sweepNow } from '../../../src/catalog/search/sweep.js';
import { legajosPerTest } from '../../support/legajo.js';

const start = legajosPerTest();

const fonds = (title) =>
  `<ead><archdesc level="fonds"><did><unittitle>${title}</unittitle></did></archdesc></ead>`;

test('new entries are found before they are filed, and a sweep leaves none waiting', async () => {
  const { db, http, importXml } = await start();
  const found = async () => (await http.get('/api/search?q=molino')).body.total;
  await importXml(fonds('Molino de arriba'));
  expect(await found()).toBe(1);

  await sweepNow(db);

  const left = await db.raw(`select gin_clean_pending_list('search_entries_by_words') as pages`);
  expect(Number(left.rows[0].pages)).toBe(0);
  expect(await found()).toBe(1);
});
