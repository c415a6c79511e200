import { browserPerFile, expectSoundPage, logIn } from '../support/browser.js';
import { legajosPerTest } from '../support/legajo.js';
import { numberedRecords, providersPerTest } from '../support/scripted-provider.js';

const open = browserPerFile();
const startLegajo = legajosPerTest();
const startProvider = providersPerTest();

test.each([
  ['en', 'Check', 'To fix:', '3.1.2 Title'],
  ['es', 'Comprobar', 'Para corregirlo:', '3.1.2 Título'],
])(
  'an archivist checks a repository and reads what to fix, in %s',
  async (locale, label, fix, element) => {
    const legajo = await startLegajo({ LEGAJO_ALLOW_PRIVATE_ADDRESSES: 'true' });
    const records = [...numberedRecords(15), { identifier: 'a&lt;b&gt;', title: 'Ruiz & Cía' }];
    const provider = await startProvider({ records, name: '&lt;i&gt;Archivo' });
    const page = await open(legajo.url, { locale, javaScriptEnabled: true });
    await logIn(page, (await legajo.addUser('archivist')).email);
    await page.goto('/admin/sources');
    await page.getByRole('link', { name: label, exact: true }).click();
    await expectSoundPage(page);

    await page.fill('#url', `${provider.url}?verb=Identify`);
    await page.getByRole('button', { name: label }).click();
    expect(await page.innerText('main h2')).toBe('<i>Archivo');
    expect(await page.innerText('.listing > li')).toContain(fix);
    expect(await page.innerText(`tr:has-text("${element}")`)).toMatch(/16\s+100/);
    await expectSoundPage(page);
  },
);
