import { ROUTES } from '../../src/web/routes.js';
import { loggedIn, visitor } from '../support/forms.js';
import { legajosPerTest } from '../support/legajo.js';

const start = legajosPerTest();

const filled = ({ path }) => path.replace(/:\w+/g, '1');
const forms = ROUTES.filter(({ method, isProtocol }) => method === 'post' && !isProtocol);

test("every form refuses a post with no token, another visitor's token, or from another site", async () => {
  const legajo = await start();
  const { agent, csrf } = await loggedIn(legajo);
  const [own, foreign] = [await csrf(), await visitor(legajo).csrf()];
  expect(forms.length).toBeGreaterThan(3);
  for (const route of forms) {
    const post = (fields) => agent.post(filled(route)).type('form').send(fields);
    const replies = [
      await post({}),
      await post({ csrf: foreign }),
      await post({ csrf: own }).set('Sec-Fetch-Site', 'cross-site'),
    ];
    expect([route.path, ...replies.map(({ status }) => status)]).toEqual([
      route.path,
      403,
      403,
      403,
    ]);
  }
});

test('unknown and malformed addresses get an error page, or JSON under /api', async () => {
  const { http } = await start();
  await http.get('/nowhere').expect(404).expect('Content-Type', /html/);
  await http.get('/descriptions/%E0%A4%A').expect(400);
  await http.get('/descriptions/%00').expect(404);
  expect((await http.get('/api/nowhere').expect(404)).body.error).toMatch(
    /nothing at this address/,
  );
});

test("the language is the browser's, until another is chosen", async () => {
  const client = visitor(await start());
  const languageOf = async (path) => {
    const { text } = await client.get(path).set('Accept-Language', 'es-VE,es;q=0.9,en;q=0.5');
    return /<html lang="(\w+)"/.exec(text)[1];
  };
  expect([await languageOf('/'), await languageOf('/?lang=en'), await languageOf('/')]).toEqual([
    'es',
    'en',
    'en',
  ]);
});

test('under a base URL with a path, links carry the path and both forms of address answer', async () => {
  const { http } = await start({ LEGAJO_BASE_URL: 'https://example.org/archivo/' });
  for (const path of ['/login', '/archivo/login']) {
    expect((await http.get(path).expect(200)).text).toContain('action="/archivo/login"');
  }
});

test('the health check follows the database', async () => {
  const legajo = await start();
  await legajo.http.get('/healthz').expect(200, { status: 'ok' });
  await legajo.db.destroy();
  await legajo.http.get('/healthz').expect(503);
});
