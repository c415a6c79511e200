import { listReferences, walkReferences } from '../../community/space/references.js';
import { findSharedTopic, type Topic } from '../../community/space/topics.js';
import { wordsOf } from '../../description/text.js';
import { absoluteUrl, type Meta } from '../catalog/head.js';
import { HttpError } from '../http-error.js';
import { pageOf } from '../portal/listing.js';
import { render } from '../render.js';
import type { Access, Route } from '../route.js';
import { sendBody } from '../send.js';
import { pathParameter, type Visit } from '../visit.js';
import { citationLine, csvOf, risOf } from './exports.js';
import { ownTopic, topicPath } from './topics.js';

/** A topic, by way of its owner's address for it or of its shared link. */
interface Reading {
  topic: Topic;
  path: string;
  isOwn: boolean;
}

const meta: Meta = { isUnindexed: true };

const DOWNLOADS = {
  csv: { type: 'text/csv', write: csvOf },
  ris: { type: 'application/x-research-info-systems', write: risOf },
};

export const readingRoutes: Route[] = [
  ...routesUnder('/space/topics/:id', 'user', asOwner),
  ...routesUnder('/shared/:token', 'public', byLink),
];

function routesUnder(
  root: string,
  access: Access,
  open: (visit: Visit) => Promise<Reading>,
): Route[] {
  const pages: Record<string, typeof topicPage> = {
    '': topicPage,
    '/citations': citationsPage,
    '/references.csv': (visit, reading) => download(visit, reading, 'csv'),
    '/references.ris': (visit, reading) => download(visit, reading, 'ris'),
  };
  return Object.entries(pages).map(([rest, answer]) => ({
    method: 'get',
    path: root + rest,
    access,
    async handle(visit) {
      visit.response.set({ 'X-Robots-Tag': 'noindex, nofollow', 'Cache-Control': 'no-store' });
      await answer(visit, await open(visit));
    },
  }));
}

async function asOwner(visit: Visit): Promise<Reading> {
  const topic = await ownTopic(visit);
  return { topic, path: topicPath(topic.id), isOwn: true };
}

async function byLink(visit: Visit): Promise<Reading> {
  const token = pathParameter(visit, 'token');
  const topic = await findSharedTopic(visit.site.db, token);
  if (!topic) throw new HttpError(404, 'space.sharing.gone');
  return { topic, path: `/shared/${token}`, isOwn: false };
}

async function topicPage(visit: Visit, reading: Reading): Promise<void> {
  const { topic, path } = reading;
  const { items, pager } = await pageOf(visit, path, async (slice) => ({
    items: await listReferences(visit.site.db, topic, slice),
    total: topic.size,
  }));
  await render(visit, 'space/topic', {
    ...reading,
    title: topic.name,
    meta,
    references: items,
    pager,
    link: topic.shareToken && absoluteUrl(visit, `/shared/${topic.shareToken}`),
  });
}

/** Not paged, since it is for printing. */
async function citationsPage(visit: Visit, reading: Reading): Promise<void> {
  const { topic } = reading;
  const citations = [];
  for await (const batch of walkReferences(visit.site.db, topic)) {
    citations.push(...batch.map((one) => ({ text: citationLine(visit, one), note: one.note })));
  }
  await render(visit, 'space/citations', {
    ...reading,
    title: topic.name,
    meta,
    citations,
    showsNotes: visit.query.has('notes'),
  });
}

function download(visit: Visit, { topic }: Reading, kind: keyof typeof DOWNLOADS): Promise<void> {
  const { type, write } = DOWNLOADS[kind];
  const name = wordsOf(topic.name).slice(0, 8).join('-') || 'references';
  visit.response.attachment(`${name}.${kind}`).type(`${type}; charset=utf-8`);
  return sendBody(visit, write(visit, walkReferences(visit.site.db, topic)));
}
