import { get as httpGet } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { writeCatalog } from '../../src/catalog/write/writer.js';
import { textAt } from '../../src/xml/element.js';
import type { Legajo } from '../support/legajo.js';
import { askOai } from '../support/oai.js';

/** The id of the unit with a short name. */
export const idOf = (name: string) => name.padStart(12, '0');
export const nameOf = ({ id }: { id: string }) => id.replace(/^0+/, '');
export const namesOf = (records: { id: string }[]) => records.map(nameOf).sort();

export function unit(name: string, parent?: string, description = {}, more = {}) {
  return {
    id: idOf(name),
    parentId: parent ? idOf(parent) : null,
    position: 'a0',
    status: 'published',
    sourceId: null,
    description: { title: `Unit ${name}`, archive: parent ? undefined : 'A', ...description },
    ...more,
  };
}

/** A fonds `f` and its children, `count` units in all. */
export function fondsOf(count: number) {
  return [unit('f'), ...Array.from({ length: count - 1 }, (_, n) => unit(`u${n + 1}`, 'f'))];
}

export function put({ db }: Legajo, ...units) {
  return writeCatalog(db, (writer) => writer.put(units));
}

export function remove({ db }: Legajo, ...names: string[]) {
  return writeCatalog(db, (writer) => writer.remove(names.map(idOf)));
}

export async function identifierOf(legajo: Legajo, name: string) {
  const { root } = await askOai(legajo, 'verb=Identify');
  const repository = textAt(
    root,
    'Identify',
    'description',
    'oai-identifier',
    'repositoryIdentifier',
  );
  return `oai:${repository}:${idOf(name)}`;
}

export async function getRecord(legajo: Legajo, name: string, metadataPrefix = 'oai_dc') {
  const identifier = await identifierOf(legajo, name);
  return askOai(legajo, { verb: 'GetRecord', identifier, metadataPrefix });
}

/** With these headers and no others, and the body as it came. */
export function rawGet({ url }: Legajo, path: string, headers = {}) {
  return new Promise((resolve, reject) => {
    httpGet(url + path, { headers }, async (response) => {
      const body = await buffer(response);
      resolve({ status: response.statusCode, headers: response.headers, body, text: `${body}` });
    }).on('error', reject);
  });
}

/** A report's CSV, as rows of cells under their headings. */
export async function reportRows(admin, name: string, query = '') {
  const { text } = await admin.get(`/admin/reports/${name}.csv?${query}`).expect(200);
  return parse(text, { bom: true, columns: true, cast: true });
}

/** Stores units as a harvest of a source that is passed on does, with the hops of those named. */
export async function putHarvested(legajo: Legajo, units, hopsByName) {
  const source = { url: 'https://near.example.org/oai', name: 'Near', prefix: 'ead' };
  const [{ id }] = await legajo.db('sources').insert({ ...source, is_reexposed: true }, ['id']);
  await put(legajo, ...units.map((each) => ({ ...each, sourceId: id })));
  const rows = Object.entries(hopsByName).map(([name, hops]) => ({
    source_id: id,
    identifier: name,
    unit_id: idOf(name),
    is_live: true,
    unit_count: 1,
    is_orphan: false,
    datestamp: '2020-01-01',
    harvested_at: new Date(),
    list_id: 1,
    provenance: JSON.stringify(hops),
  }));
  await legajo.db('source_records').insert(rows);
}
