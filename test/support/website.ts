import { once } from 'node:events';
import { createServer } from 'node:http';

/** A 1×1 PNG. */
export const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

const TYPES = {
  css: 'text/css',
  png: 'image/png',
  svg: 'image/svg+xml',
  txt: 'text/plain',
  pdf: 'application/pdf',
  js: 'text/javascript',
};

export const linksTo = (...addresses: string[]) =>
  addresses.map((address) => `<a href="${address}">link</a>`).join(' ');

export const redirectTo = (location: string) => ({ status: 302, headers: { location } });

/**
 * A site on loopback. `pages` may be changed while it runs. A page is a body, or
 * `{ status, headers, body }`, or a function of the URL and the response that gives either, or
 * nothing if it has dealt with the response itself. `*` is the page for any other path.
 */
export async function startWebsite(pages = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    requests.push({ path: request.url, headers: request.headers, at: performance.now() });
    const other = url.pathname === '/robots.txt' ? undefined : pages['*'];
    const page = pages[request.url] ?? other ?? { status: 404, body: 'Not here' };
    const answer = typeof page === 'function' ? await page(url, response) : page;
    if (answer === undefined) return;
    const isBody = typeof answer === 'string' || Buffer.isBuffer(answer);
    const { status = 200, headers = {}, body = '' } = isBody ? { body: answer } : answer;
    const type = TYPES[url.pathname.split('.').at(-1)] ?? 'text/html';
    response.writeHead(status, { 'content-type': type, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();

  return {
    url: `http://127.0.0.1:${port}`,
    /** The same server under a name that nobody has vouched for. */
    alias: `http://localhost:${port}`,
    pages,
    requests,
    server,
    paths: () => requests.map(({ path }) => path).filter((path) => path !== '/robots.txt'),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Gives a `start` whose sites are closed after each test. */
export function websitesPerTest() {
  const started = [];
  afterEach(() => started.splice(0).forEach((website) => website.close()));
  return async (pages = {}) => {
    started.push(await startWebsite(pages));
    return started.at(-1);
  };
}
