import { warningsOf } from '../../src/provider/describe.js';
import { descendants, textAt, textOf } from '../../src/xml/element.js';
import { loggedIn } from '../support/forms.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords } from '../support/oai.js';
import { fondsOf, idOf, put, rawGet } from './support.js';

const start = legajosPerTest();
const PATH = '/admin/repository';
const FORM = {
  name: 'Archivo <Ñ> & Co',
  adminEmails: 'ana@example.org; luis@example.org',
  identifier: 'archivo.example.org',
  description: 'Fondos del concejo',
  rights: 'CC0',
  pageSize: '2',
};

test('what the administrator saves is what Identify says, and sets the page size', async () => {
  const legajo = await start();
  await put(legajo, ...fondsOf(3));
  expect((await (await loggedIn(legajo)).post(PATH, FORM)).status).toBe(303);

  const { root } = await askOai(legajo, 'verb=Identify');
  const all = (name) => descendants(root, name).map(textOf);
  expect(all('repositoryName')).toEqual([FORM.name]);
  expect(all('adminEmail')).toEqual(['ana@example.org', 'luis@example.org']);
  expect(all('repositoryIdentifier')).toEqual([FORM.identifier]);
  expect(all('rights')).toEqual(['CC0']);
  expect(textAt(descendants(root, 'dc')[0], 'description')).toBe(FORM.description);
  const { records } = await askOai(legajo, 'verb=ListRecords&metadataPrefix=oai_dc');
  expect(records).toHaveLength(2);
  expect(records[0].identifier).toBe(`oai:archivo.example.org:${idOf('f')}`);
});

test('a value that would make Identify invalid is refused, and the form keeps what was typed', async () => {
  const legajo = await start();
  const admin = await loggedIn(legajo);
  for (const [change, reason] of [
    [{ name: ' ' }, 'A name is needed'],
    [{ name: 'x'.repeat(301) }, 'more than 300 characters'],
    [{ adminEmails: '' }, 'at least one'],
    [{ adminEmails: 'ana@localhost' }, '“ana@localhost” is not an email address'],
    [{ identifier: '192.0.2.1' }, 'must be a domain name'],
    [{ identifier: 'localhost' }, 'must be a domain name'],
    [{ pageSize: '1001' }, 'from 1 to 1,000'],
    [{ pageSize: '2.5' }, 'from 1 to 1,000'],
  ]) {
    const { status, text } = await admin.post(PATH, { ...FORM, ...change });
    expect(status).toBe(422);
    expect(text).toContain(reason);
    expect(text).toContain(FORM.description);
  }
  expect((await askOai(legajo, 'verb=Identify')).xml).not.toContain(FORM.description);
});

test('identifiers can be chosen until one is served, and then follow no setting or host', async () => {
  const legajo = await start({ LEGAJO_BASE_URL: 'http://old.example.org' });
  const admin = await loggedIn(legajo);
  await put(legajo, ...fondsOf(1));
  expect((await askOai(legajo, 'verb=Identify')).xml).toContain('oai:old.example.org:');
  expect(await listRecords(legajo, 'oai_dc', { set: 'nowhere' })).toEqual([]);
  expect((await admin.post(PATH, FORM)).status).toBe(303);
  const guide = async () => (await admin.get('/oai').accept('html')).text;
  expect(await guide()).toContain('fixes the repository identifier as archivo.example.org');
  const [{ identifier }] = await listRecords(legajo);
  expect(await guide()).not.toContain('fixes the repository identifier');
  expect(identifier).toBe(`oai:archivo.example.org:${idOf('f')}`);

  const refused = await admin.post(PATH, { ...FORM, identifier: 'other.example.org' });
  expect(refused.text).toContain('can no longer change');
  expect(refused.text).not.toContain('name="identifier"');
  const moved = await start({ ...legajo.settings, LEGAJO_BASE_URL: '' });
  const path = '/oai?verb=ListIdentifiers&metadataPrefix=oai_dc';
  const { text } = await rawGet(moved, path, { Host: 'new.example.org' });
  expect(text).toContain('>http://new.example.org/oai</request>');
  expect(text).toContain(`<identifier>${identifier}<`);
  await moved.db.destroy();
});

test('the page shows its warnings, that of a closed endpoint among them', async () => {
  const admin = await loggedIn(await start());
  await admin.post('/admin/harvesters/access', { access: 'registered' });
  const { text } = await admin.get(PATH);
  expect(text).toContain('is not a public domain name');
  expect(text).toContain('Register the addresses of the validator');
});

const SOUND = {
  ...FORM,
  adminEmails: ['ana@example.org'],
  pageSize: 50,
  baseUrl: 'https://example.org',
};

test.each([
  [{}, undefined],
  [{ baseUrl: undefined }, 'noBaseUrl'],
  [{ baseUrl: 'http://localhost:3000' }, 'localBaseUrl'],
  [{ baseUrl: 'http://192.168.1.5' }, 'localBaseUrl'],
  [{ baseUrl: 'http://[::1]' }, 'localBaseUrl'],
  [{ name: 'Legajo' }, 'defaultName'],
  [{ adminEmails: ['a@example.org'] }, 'unusualEmail'],
  [{ adminEmails: ['ana+oai@example.org'] }, 'unusualEmail'],
  [{ adminEmails: ['ana@example.ORG'] }, 'unusualEmail'],
  [{ adminEmails: ['admin@legajo-1.invalid'] }, 'localEmail'],
  [{ identifier: 'archive.local' }, 'localIdentifier'],
  [{ identifier: 'archive.local', isPinned: true }, undefined],
  [{ rights: undefined }, 'noRights'],
  [{ pageSize: 2 }, 'smallPages'],
])('%j draws the warning %s', (change, name) => {
  const { baseUrl, ...repository } = { ...SOUND, ...change };
  const keys = warningsOf(repository, { baseUrl }).map(({ key }) => key);
  expect(keys).toEqual(name ? [`provider.warnings.${name}`] : []);
});
