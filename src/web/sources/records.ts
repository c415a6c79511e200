import { StringDecoder } from 'node:string_decoder';
import { isId } from '../../catalog/ids.js';
import {
  findKeptRecord,
  type KeptRecord,
  listKeptRecords,
  RECORD_FILTERS,
  withOriginal,
} from '../../harvester/kept-records.js';
import { findSource } from '../../harvester/sources.js';
import { found } from '../http-error.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { sendDownload } from '../send.js';
import { pathParameter, type Visit, wordsSought } from '../visit.js';
import { pathOf, requestedSource } from './requested.js';

export const recordRoutes: Route[] = [
  { method: 'get', path: '/admin/sources/:id/records', access: ARCHIVISTS, handle: showRecords },
  { method: 'get', path: '/admin/sources/records/:id', access: ARCHIVISTS, handle: showRecord },
  {
    method: 'get',
    path: '/admin/sources/records/:id/original.xml',
    access: ARCHIVISTS,
    handle: download,
  },
];

const PAGE_SIZE = 50;
const SHOWN_BYTES = 200_000;

async function showRecords(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const source = await requestedSource(visit);
  const filter = RECORD_FILTERS.find((one) => one === query.get('show')) ?? 'all';
  const text = wordsSought(visit);
  const page = { filter, text, after: query.get('after') ?? '', limit: PAGE_SIZE + 1 };
  const records = await listKeptRecords(site.db, source.id, page);
  await render(visit, 'sources/records', {
    title: t('sources.records.title', { name: source.name }),
    path: pathOf(source),
    filter,
    filters: RECORD_FILTERS,
    text,
    records: records.slice(0, PAGE_SIZE),
    after: records.length > PAGE_SIZE ? records[PAGE_SIZE - 1]?.identifier : undefined,
  });
}

async function requestedRecord(visit: Visit): Promise<KeptRecord> {
  const id = pathParameter(visit, 'id');
  return found(isId(id) ? await findKeptRecord(visit.site.db, id) : undefined);
}

async function showRecord(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const record = await requestedRecord(visit);
  await render(visit, 'sources/record', {
    title: record.title ?? record.identifier,
    record,
    source: found(await findSource(db, record.sourceId)),
    ...(await withOriginal(db, record.id, beginningOf)),
  });
}

async function beginningOf(parts: AsyncIterable<Buffer>): Promise<{ xml: string; isCut: boolean }> {
  let bytes = Buffer.alloc(0);
  for await (const part of parts) {
    bytes = Buffer.concat([bytes, part]);
    if (bytes.length > SHOWN_BYTES) break;
  }
  // The decoder leaves out a character that the cut falls in.
  const xml = new StringDecoder().write(bytes.subarray(0, SHOWN_BYTES));
  return { xml, isCut: bytes.length > SHOWN_BYTES };
}

/** As an attachment, since XML from another server may hold markup that a browser would run. */
async function download(visit: Visit): Promise<void> {
  const { site, response } = visit;
  const { id } = await requestedRecord(visit);
  response.set('Cache-Control', 'no-store');
  await withOriginal(site.db, id, (parts) => sendDownload(visit, `${id}.xml`, parts));
}
