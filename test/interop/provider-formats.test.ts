import fc from 'fast-check';
import { SERVED_FORMATS } from '../../src/formats/served.js';
import { anyDescription, documentsOf, FULL } from '../formats/descriptions.js';
import { schemaFaults } from '../support/references.js';

const descriptions = [FULL, {}, ...fc.sample(anyDescription, { seed: 3, numRuns: 200 })];

test.each(SERVED_FORMATS)('any text in any element gives valid $prefix', async (format) => {
  const documents = [];
  for (const description of descriptions) {
    documents.push(...(await documentsOf(format, description, description)));
  }
  const schema = format.prefix === 'mods' ? 'mods-3-5.xsd' : 'oai-all.xsd';
  expect(await schemaFaults(documents, schema)).toEqual([]);
});
