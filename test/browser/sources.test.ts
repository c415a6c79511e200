import { queueRun } from '../../src/harvester/jobs.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { sourceOf, until, withWorker } from '../support/harvesting.js';
import { legajosPerTest } from '../support/legajo.js';
import { dc, HANDLED, numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const start = legajosPerTest();
const provide = providersPerTest();
const open = browserPerFile();
const OPEN = { LEGAJO_ALLOW_PRIVATE_ADDRESSES: 'true' };

test('an archivist registers a source, harvests it, finds its records and decides on their loss', async () => {
  const legajo = await start(OPEN);
  const provider = await provide({
    sets: { notarial: 'Protocolos', other: 'Otros' },
    records: [
      { identifier: 'a', title: 'Testamento de María Núñez', sets: ['notarial'] },
      { identifier: 'b', title: 'Testamento ajeno', sets: ['other'] },
    ],
  });
  const page = await open(legajo.url);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const follow = (name: string) => page.getByRole('link', { name, exact: true }).first().click();
  await logIn(page, (await legajo.addUser('archivist')).email);

  await withWorker(legajo, async () => {
    await follow('Harvesting');
    await follow('Add a source');
    await page.getByLabel('OAI-PMH address').fill(` ${provider.url}?verb=Identify `);
    await press('Look it up');
    await page.getByLabel('Protocolos').check();
    await page.getByLabel('Holding archive').fill('Archivo Notarial');
    await page.keyboard.press('Enter');
    await page.getByText('Every record arrived.').waitFor();
    await page.goto('/search?q=testamento');
    expect(await page.innerText('main')).toContain('Archivo Notarial');
    expect(await page.innerText('main')).not.toContain('ajeno');
    await follow('Testamento de María Núñez');

    provider.script.records = [];
    await page.goto('/admin/sources/1');
    await page.getByText('Other ways to run it').click();
    await press('Look for deletions');
    await page.getByText('no longer lists 1 of 1').waitFor();
    await follow('Back to the source');
    await press('Delete from this catalogue');
    expect(await legajo.units()).toEqual([]);

    provider.script.fault = () => HANDLED;
    await press('Harvest now');
    await press('Cancel the harvest');
    expect(await page.locator('.status').innerText()).toBe('Cancelled');
  });
});

test.each(['en', 'es'])(
  'the pages of sources are accessible and fit a phone, in %s',
  async (locale) => {
    const legajo = await start(OPEN);
    const records = [...numberedRecords(9), { identifier: 'bad', metadata: dc('<dc:title>') }];
    const provider = await provide({ records, pageSize: 2, sets: { a: 'Actas' } });
    const source = await sourceOf(legajo, provider.url);
    await source.run();
    records.splice(0, 6);
    await source.run('full');
    const [{ id }] = await legajo.units();
    const page = await open(legajo.url, { locale, javaScriptEnabled: true });
    await logIn(page, (await legajo.addUser()).email);

    async function check() {
      await expectSoundPage(page);
      expect(await page.innerText('main')).not.toMatch(/\bsources\.[a-z]/);
    }
    const paths = ['', '/new', '/many', '/1', '/1/delete', '/1/records'].map(
      (end) => `sources${end}`,
    );
    for (const path of [...paths, 'sources/runs/2', `sources/records/${id}`, 'sources/1/edit']) {
      await page.goto(`/admin/${path}`);
      await check();
    }
    await page.click('main button.quiet');
    await page.getByLabel('Actas').waitFor();
    await check();

    provider.script.fault = ({ page: number }) => (number === 2 ? HANDLED : undefined);
    await queueRun(legajo.db, { sourceId: source.id, kind: 'full', cause: 'admin' });
    await withWorker(legajo, async () => {
      await until(async () => (await source.overview()).lastRun.progress);
      await page.goto('/admin/sources/runs/3?still=yes');
      expect(await page.getByRole('progressbar').getAttribute('value')).toBe('2');
      await check();
    });
  },
);
