import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { ifPresent } from '../../platform/files/disk.js';
import { cancelVersion } from '../../preservation/jobs.js';
import { CHANGES, countLists, listAddresses, LISTS, sharesBy } from '../../preservation/report.js';
import { findPrevious, isUnderWay, isUnfinished } from '../../preservation/versions.js';
import { findFile, listFiles, pathOfFile } from '../../preservation/warc/files.js';
import { audit } from '../accounts/audit.js';
import { found, HttpError } from '../http-error.js';
import { pagerFor, sliceOf } from '../paging.js';
import { keepRefreshing } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { sendDownload } from '../send.js';
import { numberParameter, redirect, type Visit } from '../visit.js';
import { homeOf, SITES, versionPath } from './addresses.js';
import { requestedVersion } from './requested.js';
import { show } from './show.js';

const PATH = `${SITES}/versions/:id`;

export const versionRoutes: Route[] = [
  { method: 'get', path: PATH, access: ARCHIVISTS, handle: showVersion },
  { method: 'post', path: `${PATH}/cancel`, access: ARCHIVISTS, handle: cancel },
  { method: 'get', path: `${SITES}/files/:id`, access: ARCHIVISTS, handle: download },
];

const PAGE_SIZE = 50;

async function showVersion(visit: Visit): Promise<void> {
  const { site, query, t } = visit;
  const { db } = site;
  const { version, website } = await requestedVersion(visit);
  const refreshes = isUnderWay(version) && keepRefreshing(visit);
  const page = {
    title: t(`captures.version.titles.${version.kind}`, { name: website.name }),
    website,
    version,
    path: versionPath(version),
    home: homeOf(version),
    isUnderWay: isUnderWay(version),
    isUnfinished: isUnfinished(version),
    refreshes,
  };
  if (isUnderWay(version)) return show(visit, 'version', page);

  const previous = version.documents > 0 ? await findPrevious(db, version) : undefined;
  const pair: [number, number] = [version.id, previous?.id ?? 0];
  const counts = await countLists(db, pair);
  const lists = LISTS.filter((one) => previous ?? !CHANGES.some((change) => change === one));
  const list = lists.find((one) => one === query.get('list')) ?? 'all';
  const slice = sliceOf(visit, PAGE_SIZE);
  await show(visit, 'version', {
    ...page,
    previous,
    files: await listFiles(db, version.id),
    shares: { type: await sharesBy(db, 'type', pair), status: await sharesBy(db, 'status', pair) },
    lists: lists.map((name) => ({ name, count: counts.get(name) ?? 0 })),
    list,
    addresses: await listAddresses(db, pair, list, slice),
    pager: pagerFor(visit, slice, counts.get(list) ?? 0, page.path, { list }),
  });
}

async function cancel(visit: Visit): Promise<void> {
  const { version, website } = await requestedVersion(visit);
  const path = versionPath(version);
  if (!isUnfinished(version) || version.kind === 'responses') {
    redirect(visit, path, { flash: 'captures.done.endedAlready' });
    return;
  }
  await cancelVersion(visit.site, version.id);
  await audit(visit, 'captures.audit.cancelled', { name: website.name, path });
  redirect(visit, path, { flash: 'captures.done.cancelled' });
}

async function download(visit: Visit): Promise<void> {
  const { site, response } = visit;
  const file = found(await findFile(site.db, numberParameter(visit, 'id')));
  await requestedVersion(visit, file.versionId);
  if (!file.isClosed) throw new HttpError(404);
  const stored = pathOfFile(site.env, file);
  if ((await ifPresent(stat(stored)))?.size !== file.bytes) {
    throw new HttpError(404, 'captures.problems.lostFile', { name: file.name });
  }
  response.set({ 'Content-Length': String(file.bytes), 'Cache-Control': 'no-store' });
  await sendDownload(visit, path.basename(stored), createReadStream(stored));
}
