// Makes a small fictional catalogue and backs it up, as NAME.tar, with what it holds in NAME.json.
// Usage, after a build: node scripts/backup-fixture.js [NAME]. By default, this release's fixture.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { createUser } from '../dist/accounts/users.js';
import { deleteUnit } from '../dist/catalog/edit/delete.js';
import { createUnit } from '../dist/catalog/edit/save.js';
import { receiveImport } from '../dist/catalog/import/uploads/store.js';
import { addUploads } from '../dist/catalog/objects/edit.js';
import { findRecords } from '../dist/catalog/records.js';
import { withServices } from '../dist/cli/services.js';
import { findMember } from '../dist/community/forum/members.js';
import { startThread } from '../dist/community/forum/posting.js';
import { checkedNews, saveNews } from '../dist/community/news/write.js';
import { saveReference } from '../dist/community/space/filing.js';
import { saveSearch } from '../dist/community/space/searches.js';
import { readEnvironment } from '../dist/platform/environment.js';
import { prepareQueue } from '../dist/platform/jobs.js';
import { VERSION } from '../dist/platform/version.js';
import { issueKey, saveHarvester } from '../dist/provider/access/harvesters.js';
import { changeRepository, pinIdentifier } from '../dist/provider/repository.js';
import { inProject } from './project.js';

const PASSWORD = 'a long test password';
const EDITOR = { name: 'Ana Ficticia', mayPublish: true, archiveIds: null };

const name = process.argv[2] ?? inProject('test', 'preservation', 'backup', 'releases', VERSION);
const folder = await mkdtemp(path.join(tmpdir(), 'legajo-fixture-'));
const variables = { LEGAJO_DATA: folder, PATH: process.env.PATH };

async function legajo(...args) {
  const command = [inProject('dist', 'cli', 'main.js'), ...args];
  return (await promisify(execFile)(process.execPath, command, { env: variables, cwd: folder }))
    .stdout;
}

async function written(name, content) {
  await writeFile(path.join(folder, name), content);
  return { name, path: path.join(folder, name) };
}

const OAI_ANSWERS = {
  Identify: '<repositoryName>Archivo del Puerto (ficticio)</repositoryName>',
  ListMetadataFormats: '<metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>',
  ListRecords: `<record>
    <header><identifier>oai:puerto.example.org:1</identifier><datestamp>2020-01-01</datestamp></header>
    <metadata><dc xmlns="http://www.openarchives.org/OAI/2.0/oai_dc/">
      <title xmlns="http://purl.org/dc/elements/1.1/">Faro de Punta Gaviera</title>
    </dc></metadata>
  </record>`,
};

/** A repository of one record, and a website of one page. */
function answer(request, response) {
  const verb = new URLSearchParams(request.url.split('?')[1]).get('verb');
  response.setHeader('Content-Type', verb ? 'text/xml' : 'text/html');
  if (!verb) return response.end('<title>Fiestas de Valdecierzo</title><p>Programa ficticio');
  response.end(`<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
    <responseDate>2020-01-02T00:00:00Z</responseDate><${verb}>${OAI_ANSWERS[verb] ?? ''}</${verb}>
  </OAI-PMH>`);
}

async function gather(db) {
  // A copy, since the catalogue notes the path of what it imports.
  await cp(inProject('samples', 'local', 'arrizaleta.xml'), path.join(folder, 'arrizaleta.xml'));
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  await Promise.all([
    legajo('import', 'arrizaleta.xml'),
    legajo('harvest', `${url}/oai`),
    legajo('capture', `${url}/`),
  ]).finally(() => server.close());
  // Whoever restores it must not be sent to that port.
  await db('sources').update({ schedule: 'manual' });
}

async function describe(services) {
  const { db } = services;
  const add = (title, status) =>
    createUnit(db, EDITOR, { parentId: null }, { description: { title, level: 'file' } }, status);
  const draft = await add('Borrador sin publicar', 'draft');
  const deleted = await add('Expediente retirado', 'published');
  await deleteUnit(db, EDITOR, deleted, 1);
  const plan = await add('Plano del molino \\ «ñ» 😀', 'published');
  await addUploads(services, EDITOR, plan, [await written('plano.txt', 'Un plano ficticio.\n')]);
  await written('aliases.csv', `old,new\n/antiguo/plano,${plan}\n`);
  await legajo('links', 'import', 'aliases.csv');
  const [{ datestamp }] = await findRecords(db, deleted);
  return { draft, plan, tombstone: { id: deleted, datestamp } };
}

async function populate(services, unitId) {
  const { db, now } = services;
  const email = 'ana@example.org';
  const { id } = await createUser(db, { email, password: PASSWORD, role: 'administrator' });
  const news = { title: 'Nueva sala', body: 'Noticia *ficticia*.', firstDay: '2020-01-01' };
  await saveNews(services, checkedNews({ ...news, lastDay: '' }, now()));
  const thread = { board: '1', title: 'Sobre el molino', body: 'Pregunta ficticia.', unitId };
  await startThread(services, await findMember(services, id), thread);
  await saveReference(db, { userId: id, newName: 'Molinos' }, unitId, 'Una nota');
  await saveSearch(services, id, { name: 'Cacao', criteria: [{ kind: 'words', value: 'cacao' }] });

  const waiting = await written('pendiente.csv', 'title,levelOfDescription\nPendiente,Fonds\n');
  await receiveImport(services, { ...waiting, userId: id, choices: {}, scope: {} });

  const contact = { contact: '', telephone: '', email: '', addresses: '192.0.2.0/24' };
  const harvester = await saveHarvester(db, { ...contact, name: 'Agregador', state: 'active' });
  return { email, password: PASSWORD, harvesterKey: await issueKey(db, harvester) };
}

async function make({ services, database }) {
  const { db } = services;
  await prepareQueue(db, database.url);
  await changeRepository(db, { name: 'Archivo de Valdecierzo (ficticio)' });
  await pinIdentifier(db, 'valdecierzo.example.org');
  await gather(db);
  const units = await describe(services);
  const access = await populate(services, units.plan);

  await mkdir(path.dirname(name), { recursive: true });
  console.log((await legajo('backup', path.resolve(`${name}.tar`))).trim());
  const descriptions = await db('units')
    .select('id', { parentId: 'parent_id', title: db.raw(`description ->> 'title'`) })
    .orderBy('id');
  const facts = { ...units, ...access, descriptions };
  await writeFile(`${name}.json`, `${JSON.stringify(facts, null, 2)}\n`);
}

try {
  await withServices(make, { env: readEnvironment(variables) });
} finally {
  await rm(folder, { recursive: true, force: true });
}
