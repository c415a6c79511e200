import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readEnvironment } from '../src/platform/environment.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => path.join('docs', file)),
];
const read = (file) => readFileSync(file, 'utf8');
const proseOf = (page) => read(page).replace(/```.*?```/gs, '');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  matches(proseOf(page), /^#+ (.+)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  matches(proseOf(page), /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [file, anchor] = link.split('#');
    return { page, file: file ? path.join(path.dirname(page), file) : page, anchor };
  });

test('every link in the manual leads to a file, and to a heading in it', () => {
  const broken = PAGES.flatMap(linksOf).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the README leads to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(PAGES.filter((page) => !linked.includes(page))).toEqual(['README.md']);
});

test('the manual names every setting', () => {
  const names = [];
  readEnvironment(new Proxy({}, { get: (_, name) => void names.push(name) }));
  expect(names).toContain('LEGAJO_DATA');
  expect(names.filter((name) => !read('docs/operation.md').includes(`\`${name}\``))).toEqual([]);
});

test.each([
  ['docs/guide.md', 'en'],
  ['docs/guia.md', 'es'],
])('%s calls menus as the pages do', (page, locale) => {
  const wording = readdirSync(`locales/${locale}`)
    .map((file) => read(`locales/${locale}/${file}`))
    .join('');
  const labels = matches(read(page), /\*\*([^*]+)\*\*/g)
    .filter((bold) => bold.includes(' › '))
    .flatMap((menu) => menu.split(' › '));
  expect(labels.length).toBeGreaterThan(10);
  expect(labels.filter((label) => !wording.includes(`: "${label}"`))).toEqual([]);
});
