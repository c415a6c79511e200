import { loggedIn } from '../../support/forms.js';
import { legajosPerTest } from '../../support/legajo.js';
import { providersPerTest } from '../../support/scripted-provider.js';

const start = providersPerTest();
const startLegajo = legajosPerTest();

test('the check page refuses a loopback address, naming the setting, and keeps what was typed', async () => {
  const legajo = await startLegajo();
  const provider = await start();
  const reply = await (
    await loggedIn(legajo, 'archivist')
  ).post('/admin/check', { url: provider.url });
  expect(reply.status).toBe(422);
  expect(reply.text).toContain('LEGAJO_ALLOW_PRIVATE_ADDRESSES');
  expect(reply.text).toContain(`value="${provider.url}"`);
  expect(provider.requests).toEqual([]);
});

test('the check page is closed to describers', async () => {
  const legajo = await startLegajo();
  const describer = await loggedIn(legajo, 'describer');
  expect((await describer.get('/admin/check')).status).toBe(403);
  expect((await describer.post('/admin/check', { url: legajo.url })).status).toBe(403);
});
