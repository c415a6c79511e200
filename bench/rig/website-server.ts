import { createServer } from 'node:http';
import { between, seeded } from '../catalogue/random.js';
import { sentence } from '../catalogue/words.js';

/* A fictional site of so many pages, held in memory, for crawlers to race over. */

const size = Number(process.argv[2]);
const CHILDREN = 8;
const MENU_ITEMS = 12;

const pathOf = (index: number): string => (index === 0 ? '/' : `/pages/${index}.html`);

/** About 400 words and 17 links: a menu, its own children, and a few pages from anywhere. */
function pageAt(index: number): string {
  const random = seeded(index + 1);
  const list = (targets: number[]): string =>
    targets
      .filter((target) => target < size)
      .map((target) => `<li><a href="${pathOf(target)}">${sentence(random, 2)}</a></li>`)
      .join('\n');
  const times = <T>(length: number, make: (n: number) => T): T[] =>
    Array.from({ length }, (_, n) => make(n));

  const title = sentence(random, 5);
  return `<!doctype html>
    <html lang="es"><head><meta charset="utf-8"><title>${title}</title>
    <link rel="stylesheet" href="/site.css"></head>
    <body><nav><ul>${list(times(MENU_ITEMS, (n) => n))}</ul></nav>
    <main><h1>${title}</h1>${times(6, () => `<p>${sentence(random, 60)}</p>`).join('\n')}
    <ul>${list(times(CHILDREN, (n) => index * CHILDREN + n + 1))}</ul>
    <ul>${list(times(4, () => between(random, 0, size - 1)))}</ul></main></body></html>`;
}

const bodies = new Map([['/site.css', Buffer.from('body { margin: 2em }')]]);
for (let index = 0; index < size; index++) bodies.set(pathOf(index), Buffer.from(pageAt(index)));

const server = createServer(({ url = '' }, response) => {
  const body = bodies.get(url);
  response.statusCode = body ? 200 : 404;
  response.setHeader('content-type', url.endsWith('.css') ? 'text/css' : 'text/html');
  response.end(body);
});
server.listen(0, '127.0.0.1', () => {
  const address = server.address();
  if (address instanceof Object) console.log(`http://127.0.0.1:${address.port}/`);
});
