import { keepIdentifiers } from '../../src/catalog/kept-identifiers.js';
import { oldIdentifiers } from '../../src/links/identifiers.js';
import { enablePreset } from '../../src/links/rules/store.js';
import { servedPrefix } from '../../src/provider/repository.js';
import { addAliases } from '../links/support.js';
import { fondsOf, put } from '../provider/support.js';
import { startProgram } from '../support/command.js';
import { legajosPerTest } from '../support/legajo.js';
import { oaiPages } from '../support/oai.js';
import { schemaFaults } from '../support/references.js';

const start = legajosPerTest();

test('oai_pmh harvests every page through AtoM’s base URL, under AtoM’s identifiers', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '10' });
  const units = fondsOf(25);
  const targets = Object.fromEntries(units.map(({ id }, n) => [`oai:old.example:ar_${n}`, id]));
  await put(legajo, ...units);
  await enablePreset(legajo.db, 'atom');
  await addAliases(legajo, targets);
  await keepIdentifiers(legajo.db, oldIdentifiers(), { servedPrefix });

  const args = ['--metadataPrefix', 'oai_dc', `${legajo.url}/;oai`];
  const { stdout } = await startProgram('oai_pmh', args).finished;
  const harvested = [...stdout.matchAll(/(?:^|\f)identifier: (\S+)/gm)].map(([, name]) => name);
  expect(harvested.sort()).toEqual(Object.keys(targets).sort());

  const pages = await oaiPages(legajo, { verb: 'ListRecords', metadataPrefix: 'ead' });
  expect(await schemaFaults(pages.map(({ xml }) => xml))).toEqual([]);
});
