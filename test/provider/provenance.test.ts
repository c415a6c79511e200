import { childAt, textAt } from '../../src/xml/element.js';
import { legajosPerTest } from '../support/legajo.js';
import { listRecords } from '../support/oai.js';
import { getRecord, nameOf, put, putHarvested, remove, unit } from './support.js';

const start = legajosPerTest();

const NEAR = {
  harvestDate: '2020-05-06T07:08:09Z',
  altered: true,
  baseURL: 'https://near.example.org/oai',
  identifier: 'oai:near.example.org:1',
  datestamp: '2020-01-02T03:04:05Z',
  metadataNamespace: 'urn:isbn:1-931666-22-9',
};
const FAR = {
  ...NEAR,
  altered: false,
  baseURL: 'https://far.example.org/;oai',
  datestamp: '1999-01-01',
};

function hopsIn(parent) {
  const origin = childAt(parent, 'originDescription');
  if (!origin) return [];
  const { harvestDate, altered } = origin.attributes;
  const names = ['baseURL', 'identifier', 'datestamp', 'metadataNamespace'];
  const texts = Object.fromEntries(names.map((name) => [name, textAt(origin, name)]));
  return [{ harvestDate, altered: altered === 'true', ...texts }, ...hopsIn(origin)];
}

const hopsOf = ({ about }) => hopsIn(childAt(about[0], 'provenance'));

test('a record that is passed on has a local datestamp and its hops, nested, in every format', async () => {
  const legajo = await start();
  await put(legajo, unit('own'));
  const second = { ...NEAR, identifier: 'oai:near.example.org:2' };
  await putHarvested(legajo, [unit('f'), unit('c', 'f'), unit('d', 'f')], {
    f: [NEAR, FAR],
    d: [second],
  });

  for (const prefix of ['oai_dc', 'ead', 'mods', 'oai_ead', 'ead3']) {
    const records = await listRecords(legajo, prefix);
    const parts = records.length > 2 ? { c: [NEAR, FAR], d: [second] } : {};
    const hops = Object.fromEntries(records.map((record) => [nameOf(record), hopsOf(record)]));
    expect(hops).toEqual({ own: [], f: [NEAR, FAR], ...parts });
    expect(records.filter(({ datestamp }) => datestamp < '2021')).toEqual([]);
  }
  expect(hopsOf((await getRecord(legajo, 'd')).records[0])).toEqual([second]);

  await remove(legajo, 'f');
  expect((await getRecord(legajo, 'f')).records).toMatchObject([{ deleted: true, about: [] }]);
});

test('a source’s faulty identifier or datestamp is mended, so that our page stays valid', async () => {
  const legajo = await start();
  const faulty = { ...NEAR, identifier: 'oai:x:a ñ', datestamp: '2020-01-02 03:04' };
  await putHarvested(legajo, [unit('f')], { f: [faulty, { ...FAR, datestamp: '' }] });
  expect(hopsOf((await listRecords(legajo))[0])).toMatchObject([
    { identifier: 'oai:x:a%20%C3%B1', datestamp: '2020-01-02' },
    { datestamp: NEAR.harvestDate },
  ]);
});
