import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { PASSWORD } from './legajo.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const FULL = ['chromium', 'chromium-browser', 'google-chrome'];
/** The shell takes about half the time, but has no PDF viewer. */
const ANY = ['chromium-headless-shell', ...FULL];

function findChromium(names: string[]) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = names
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(existsSync);
  const found = process.env.LEGAJO_CHROMIUM ?? onPath;
  if (!found) throw new Error('Put chromium on PATH, or name it in LEGAJO_CHROMIUM.');
  return found;
}

/** One browser for the file. Gives an `open` for pages, with JavaScript off unless asked for. */
export function browserPerFile({ showsPdfs = false } = {}) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(showsPdfs ? FULL : ANY),
      // No page lives long enough for optimised code to pay for itself.
      args: ['--disable-quic', '--disable-gpu', '--js-flags=--no-opt --no-maglev'],
    });
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(() => browser.close());

  return async (baseURL: string, options = {}) => {
    const context = await browser.newContext({
      baseURL,
      locale: 'en',
      javaScriptEnabled: false,
      ...options,
    });
    context.setDefaultTimeout(120_000);
    return context.newPage();
  };
}

export async function logIn(page: Page, email: string) {
  await page.goto('/login');
  await page.fill('#email', email);
  await page.fill('#password', PASSWORD);
  await page.click('main button');
}

/**
 * Holds the open page to WCAG 2.2 AA, to a width of 360 px, and to having all its wording.
 * The page needs `javaScriptEnabled`.
 */
export async function expectSoundPage(page: Page) {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.evaluate(AXE);
  const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const options = { runOnly: tags, resultTypes: ['violations'] };
  const { violations } = await page.evaluate(
    `axe.run(${JSON.stringify(options)}).then(({ violations }) => ({ violations }))`,
  );
  expect({
    page: page.url(),
    violations: violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    overflow: await page.evaluate('Math.max(0, document.documentElement.scrollWidth - innerWidth)'),
    unfilled: (await page.innerText('body')).match(/\{\{|\bundefined\b|\[object/g),
  }).toEqual({ page: page.url(), violations: [], overflow: 0, unfilled: null });
}
