import { startWorker } from '../../src/platform/worker.js';
import { captureTasks } from '../../src/preservation/jobs.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { capture } from '../support/capturing.js';
import { until } from '../support/harvesting.js';
import { startLegajo } from '../support/legajo.js';
import { PIXEL, websitesPerTest } from '../support/website.js';

const open = browserPerFile();
const serve = websitesPerTest();

let legajo, worker, page, email;
beforeAll(async () => {
  legajo = await startLegajo({ LEGAJO_ALLOW_PRIVATE_ADDRESSES: 'true' });
  const { services, settings } = legajo;
  worker = await startWorker(settings.DATABASE_URL, captureTasks(services), services.log);
  ({ email } = await legajo.addUser('archivist'));
});
beforeEach(async () => {
  page = await open(legajo.url, { javaScriptEnabled: true });
  await logIn(page, email);
});
afterAll(async () => {
  await worker.stop();
  await legajo.close();
});

const press = (name) => page.getByRole('button', { name, exact: true }).click();
const follow = (name, where = page) => where.getByRole('link', { name }).first().click();

async function untilCaptured() {
  await page.waitForURL(/versions/);
  const id = page.url().split('/').at(-1);
  await until(() => legajo.db('capture_versions').where({ id, status: 'complete' }).first());
  await page.reload();
}

/** The heading of the replayed page, its colour, and whether its image is there. */
async function replayed(on = page) {
  await on.waitForSelector('iframe');
  await on.waitForLoadState();
  return on.evaluate(`{
    const { contentDocument: inner } = document.querySelector('iframe');
    const heading = inner.querySelector('h1');
    [heading.textContent, getComputedStyle(heading).color, inner.images[0]?.naturalWidth];
  }`);
}

test('a site is captured twice, disappears, and both versions are replayed', async () => {
  const home = (heading) =>
    `<!doctype html><title>Villa Ejemplo</title><link rel=stylesheet href=a.css>
     <h1>${heading}</h1><img src=escudo.png alt=Escudo> <a href=bando>Bando</a>`;
  const site = await serve({
    '/': home('Fiestas de mayo'),
    '/a.css': 'h1 { color: rgb(200, 0, 0) }',
    '/escudo.png': PIXEL,
    '/bando': '<h1>Bando de la alcaldía</h1>',
  });
  await page.goto('/admin/captures');
  await follow('Add a site');
  await page.fill('#seeds', site.url);
  await page.fill('#name', 'Villa Ejemplo');
  await page.fill('#delayMs', '0');
  await expectSoundPage(page);
  await press('Save and capture now');
  await untilCaptured();

  Object.assign(site.pages, { '/': home('Vendimia'), '/a.css': 'h1 { color: rgb(0, 0, 200) }' });
  await follow('Villa Ejemplo');
  await press('Capture now');
  await untilCaptured();
  site.close();
  expect(await page.innerText('nav.jumps')).toMatch(/Changed \(2\)\s+Unchanged \(2\)/);
  await expectSoundPage(page);

  await follow('Browse this version');
  expect(await replayed()).toEqual(['Vendimia', 'rgb(0, 0, 200)', 1]);
  expect(await page.innerText('h1')).toMatch(/^Archived copy of .*\d{4}.* Private$/);
  await follow('Earlier');
  expect(await replayed()).toEqual(['Fiestas de mayo', 'rgb(200, 0, 0)', 1]);
  await follow('Bando', page.frameLocator('iframe'));
  await page.waitForURL(/bando$/);
  expect((await replayed())[0]).toBe('Bando de la alcaldía');

  await page.goto('/admin/captures');
  await expectSoundPage(page);
  await follow('Villa Ejemplo');
  await press('Publish the site');
  await expectSoundPage(page);
  await follow('Import a WARC file');
  await expectSoundPage(page);

  const reader = await open(legajo.url, { javaScriptEnabled: true, locale: 'es' });
  legajo.clock.offsetMs += 1000;
  await reader.goto('/');
  await follow('Archivo web', reader);
  await reader.getByRole('searchbox').fill('mayo');
  await reader.getByRole('button', { name: 'Buscar' }).click();
  await reader.waitForURL(/mayo/);
  await expectSoundPage(reader);
  await follow('Todas las versiones', reader);
  await reader.locator('.listing a').last().click();
  expect(await replayed(reader)).toEqual(['Fiestas de mayo', 'rgb(200, 0, 0)', 1]);
  await reader.goto('/captures/replay?url=' + encodeURIComponent(`${site.url}/nada`));
  await expectSoundPage(reader);
});

test('replayed content runs no script and reaches nothing live, rewritten or not', async () => {
  const live = await serve({ '*': 'live' });
  const to = (name) => `${live.url}/${name}`;
  const hostile = `<h1>Quiet</h1><meta http-equiv=refresh content="0;url=${to('refresh')}">
    <script>top.document.title = 'ran'; fetch('${to('script?')}' + document.cookie)</script>
    <link rel=stylesheet href=${to('css')}><link rel=prefetch href=${to('prefetch')}>
    <style>h1 { background: url(${to('style')}) }</style><video poster=${to('poster')}></video>
    <img src=${to('img')} onerror="top.document.title = 'ran'"><iframe src=${to('frame')}></iframe>
    <form action=${to('form')}><button>Send</button></form>
    <a href=${to('link')} target=_top ping=${to('ping')}>Away</a>`;
  const site = await serve({
    '/': `${hostile}<a href=raw.svg>svg</a>`,
    '/raw.svg': `<svg xmlns="http://www.w3.org/2000/svg"><image href="${to('svg')}" width="9"/>
      <script>top.document.title = 'ran'</script>
      <a id="top" href="${to('top')}" target="_top"><text y="20">Top</text></a>
      <a id="self" href="${to('self')}"><text y="50">Self</text></a></svg>`,
  });
  await capture(legajo, site.url, { takesForeignRequisites: false, exclusions: [live.url] });
  const frame = page.frameLocator('iframe');
  const replay = (path) => page.goto(`/captures/replay?url=${encodeURIComponent(site.url + path)}`);
  const click = (selector) => frame.locator(selector).click({ noWaitAfter: true });

  await replay('/raw.svg');
  await click('#top');
  await click('#self');
  expect(await page.title()).not.toBe('ran');
  await replay('/');
  await click('button');
  expect(await page.title()).not.toBe('ran');
  await follow('Away', frame);
  await page.getByRole('heading', { name: 'not in the web archive' }).waitFor();

  // The policy alone, as if rewriting had missed everything.
  await page.route('**/captures/content?*', async (route) =>
    route.fulfill({ response: await route.fetch(), body: hostile }),
  );
  await replay('/');
  await click('button');
  expect([await page.title(), live.requests]).toEqual([expect.not.stringMatching(/^ran/), []]);

  // Outside the sandbox the same page does reach it.
  await page.goto(site.url).catch(() => undefined);
  await until(() => live.requests.length > 0);
});
