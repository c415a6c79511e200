import fc from 'fast-check';
import { changeRepository } from '../../src/provider/repository.js';
import { createRequestLog } from '../../src/provider/usage/log.js';
import { anyText } from '../formats/descriptions.js';
import { anyQuery } from '../provider/any-request.js';
import { fondsOf, put, putHarvested, remove, reportRows, unit } from '../provider/support.js';
import { startProgram } from '../support/command.js';
import { loggedIn } from '../support/forms.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, oaiPages } from '../support/oai.js';
import { schemaFaults } from '../support/references.js';

const start = legajosPerTest();

test('any query string or token gets a reply that the schema accepts', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '2' });
  await put(legajo, ...fondsOf(3));
  const { token, records } = await askOai(legajo, 'verb=ListRecords&metadataPrefix=oai_dc');
  const replies = [];
  for (const query of fc.sample(anyQuery(records[0].identifier, token), {
    seed: 5,
    numRuns: 600,
  })) {
    replies.push(await askOai(legajo, query));
  }
  // The sample reaches replies and every error, and does not all stop at the first check.
  expect(new Set(replies.map(({ errors }) => errors[0])).size).toBe(7);
  expect(await schemaFaults(replies.map(({ xml }) => xml))).toEqual([]);
});

test('Identify, sets and provenance stay valid whatever text they are given', async () => {
  const legajo = await start();
  const texts = fc
    .sample(anyText, { seed: 5, numRuns: 120 })
    .map((text) => text.replace(/\0|\p{Cs}/gu, ''));
  const hop = (text) => ({
    ...{ harvestDate: text, altered: true, baseURL: text },
    ...{ identifier: text, datestamp: text, metadataNamespace: text },
  });
  await putHarvested(
    legajo,
    texts.map((text, n) => unit(`f${n}`, undefined, { title: text, archive: text, level: text })),
    Object.fromEntries(texts.map((text, n) => [`f${n}`, [hop(text), hop(`oai:${text}`)]])),
  );
  const all = texts.join('');
  await changeRepository(legajo.db, { name: all, description: all, rights: all });

  const pages = [
    await askOai(legajo, 'verb=Identify'),
    ...(await oaiPages(legajo, { verb: 'ListSets' })),
    ...(await oaiPages(legajo, { verb: 'ListRecords', metadataPrefix: 'oai_dc' })),
  ];
  expect(pages.at(-1).xml).toContain('<originDescription');
  expect(await schemaFaults(pages.map(({ xml }) => xml))).toEqual([]);
});

test('the reports’ figures equal what oai_pmh really received', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '10' });
  await put(legajo, ...fondsOf(33), unit('g'), unit('h'));
  await remove(legajo, 'u1', 'u2', 'h');
  const admin = await loggedIn(legajo);
  await admin.post('/admin/harvesters/new', { name: 'Perl', addresses: '127.0.0.1' });
  await admin.post('/admin/harvesters/access', { access: 'registered' });

  async function harvest(verb, prefix) {
    const args = ['-X', verb, '--metadataPrefix', prefix, `${legajo.url}/oai`];
    const { stdout } = await startProgram('oai_pmh', args).finished;
    const count = (pattern) => stdout.match(pattern)?.length ?? 0;
    return { items: count(/(^|\f)identifier: oai:/gm), deleted: count(/^status: deleted/gm) };
  }

  const expected = { Harvester: 'Perl', Total: 0, 'Of which deletions': 0 };
  let pages = 0;
  for (const prefix of ['oai_dc', 'ead', 'mods', 'oai_ead', 'ead3']) {
    const { items, deleted } = await harvest('ListRecords', prefix);
    expected[prefix] = items;
    expected.Total += items;
    expected['Of which deletions'] += deleted;
    pages += Math.ceil(items / 10);
  }
  expected.Headers = (await harvest('ListIdentifiers', 'oai_dc')).items;
  await admin.post('/admin/harvesters/1/state', { state: 'suspended' });
  expect((await harvest('ListRecords', 'oai_dc')).items).toBe(0);

  expect(expected).toMatchObject({ mods: 35, ead3: 3, Headers: 35 });
  expect(await reportRows(admin, 'records')).toEqual([expected]);
  expect(await reportRows(admin, 'verbs')).toContainEqual(
    expect.objectContaining({ Verb: 'ListRecords', Answered: pages }),
  );
  expect(await reportRows(admin, 'problems')).toMatchObject([{ Cause: 'Refused: suspended' }]);
});

test('a PDF keeps its accents and every row of a long table, with headings on each page', async () => {
  const legajo = await start();
  const names = Array.from({ length: 120 }, (_, n) => `Łódź Ñandú Архив ${n + 100}`);
  const harvesters = await legajo.db('harvesters').insert(
    names.map((name) => ({ name, state: 'active' })),
    ['id'],
  );
  const log = createRequestLog(legajo.services);
  const request = { time: new Date(), agent: '', query: '', outcome: 'answered', tombstones: 0 };
  for (const { id } of harvesters)
    log.add({ ...request, harvesterId: id, prefix: 'ead', items: id });
  await log.flush();

  const { body } = await (await loggedIn(legajo)).get('/admin/reports/records.pdf?lang=es');
  const file = await legajo.write(body, 'report.pdf');
  const { stdout } = await startProgram('pdftotext', ['-layout', file, '-']).finished;
  const pages = stdout.split('\f').filter((page) => page.trim());
  expect(pages.length).toBeGreaterThan(3);
  for (const [index, page] of pages.entries()) {
    expect(page).toMatch(/Recolector +oai_dc/);
    expect(page).toContain(`Página ${index + 1} de ${pages.length}`);
  }
  for (const [n, name] of names.entries())
    expect(stdout).toMatch(new RegExp(`${name} +0 +${n + 1} `));
  expect(stdout).toMatch(/Total +0 +7260 /);
});
