import { rankFormats } from '../../../src/harvester/client/formats.js';

const rank = (formats: Record<string, string>) =>
  rankFormats(
    Object.entries(formats).map(([prefix, namespace]) => ({ prefix, namespace, schema: '' })),
  ).map(({ prefix, isReadable }) => (isReadable ? prefix : `(${prefix})`));

test('formats are ranked from the richest down to those that cannot be read', () => {
  const offered = {
    thread: 'urn:other',
    oai_dc: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
    oai_dcterms: 'http://purl.org/dc/terms/',
    oai_marc: 'http://www.loc.gov/MARC21/slim',
    oai_mods: 'http://www.loc.gov/mods/v3',
    oai_ead: 'http://www.loc.gov/ead/',
    ead: 'urn:isbn:1-931666-22-9',
  };
  expect(rank(offered)).toEqual([
    'ead',
    'oai_ead',
    'oai_mods',
    'oai_marc',
    'oai_dcterms',
    'oai_dc',
    '(thread)',
  ]);
});

test('either the prefix or the namespace is enough to know a format', () => {
  expect(rank({ marc21: '', ape: 'urn:isbn:1-931666-22-9', oai_ape_ead: 'urn:wrong' })).toEqual([
    'ape',
    'oai_ape_ead',
    'marc21',
  ]);
});

test('the MARC of OAI-PMH 1 is not taken for MARCXML', () => {
  expect(rank({ oai_marc: 'http://www.openarchives.org/OAI/1.1/oai_marc' })).toEqual([
    '(oai_marc)',
  ]);
});
