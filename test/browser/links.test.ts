import { idOf, put, unit } from '../provider/support.js';
import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { legajosPerTest } from '../support/legajo.js';

const open = browserPerFile();
const start = legajosPerTest();

test.each(['en', 'es'])('an administrator mends a broken link, in %s', async (locale) => {
  const legajo = await start();
  await put(legajo, unit('f', undefined, { title: 'Fondo Ruiz', referenceCode: 'FR' }));
  const page = await open(legajo.url, { locale, javaScriptEnabled: true });
  await logIn(page, (await legajo.addUser()).email);
  const tab = (name) => page.click(`.submenu a[href$="/${name}"]`);

  await page.goto('/admin/links');
  await page.click('form[aria-labelledby=atom] button');
  await expectSoundPage(page);

  await page.goto('/index.php/fondo-ruiz');
  await expectSoundPage(page);
  await page.click('main button');
  expect(await page.innerText('main')).toContain('Fondo Ruiz');

  await page.goto('/admin/links/report');
  await expectSoundPage(page);
  await page.click('tr:has-text("/index.php/fondo-ruiz") a');
  await page.fill('#new', 'FR');
  await page.press('#new', 'Enter');
  await page.waitForURL('**/report');
  expect(await page.innerText('main')).not.toContain('fondo-ruiz');

  await tab('test');
  await page.fill('#url', 'https://old.example/fondo-ruiz;isad');
  await page.click('main button');
  expect(await page.innerText('dl')).toMatch(new RegExp(`atom: slug.*301.*${idOf('f')}`, 's'));
  await expectSoundPage(page);

  await tab('rules');
  const typed = '{ "rules": [{ "name": "<b>", "path": "/login", "to": { "kind": "oai" } }] }';
  await page.fill('#rules', typed);
  await page.click('main button');
  expect(await page.innerText('[role=alert]')).toContain('<b>');
  expect(await page.inputValue('#rules')).toBe(typed);
  await expectSoundPage(page);

  await tab('aliases');
  const buffer = Buffer.from('old,new\noai:old.example:ar_1,FR\n/x,nothing');
  await page.setInputFiles('#file', { name: 'aliases.csv', mimeType: 'text/csv', buffer });
  await page.click('form[enctype] button');
  expect(await page.innerText('[role=status]')).toMatch(/(row|fila) 3/);
  await expectSoundPage(page);
  await page.click('tr:has-text("fondo-ruiz") button');
  await legajo.http.get('/fondo-ruiz').expect(404);

  await tab('identifiers');
  await expectSoundPage(page);
  await page.click('main form[method=post] button');
  const { text } = await legajo.http.get('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc');
  expect(text).toContain('oai:old.example:ar_1');
});
