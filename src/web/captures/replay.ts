import { findNeighbour, resolveCapture } from '../../preservation/access/look-up.js';
import { isRedirect } from '../../preservation/warc/message.js';
import type { Route } from '../route.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';
import { CONTENT, queryFor, REPLAY, requestedMoment } from './addresses.js';
import { isShown } from './content.js';
import { viewerOf } from './requested.js';
import { show } from './show.js';

export const replayRoutes: Route[] = [
  { method: 'get', path: REPLAY, access: 'public', handle: replay },
];

/** The banner, around a frame. This page's own policy keeps that frame from going to the web. */
async function replay(visit: Visit): Promise<void> {
  const { site, query, response, t } = visit;
  const viewer = viewerOf(visit);
  const moment = requestedMoment(visit);
  const capture = await resolveCapture(site.db, viewer, moment);
  response.set('X-Robots-Tag', 'noindex, nofollow');
  if (!capture) {
    return show(
      visit,
      'missing',
      { title: t('captures.replay.missing'), address: moment.url },
      404,
    );
  }

  const { capturedAt: at, status } = capture;
  const fragment = /#.*/.exec(query.get('url') ?? '')?.[0] ?? '';
  await show(visit, 'replay', {
    title: capture.title ?? capture.url,
    capture,
    source: pathTo(site, CONTENT, queryFor({ ...capture, at })) + fragment,
    isFramed: isShown(capture) && !isRedirect(status),
    isRedirect: isRedirect(status),
    earlier: await findNeighbour(site.db, viewer, capture, 'earlier'),
    later: await findNeighbour(site.db, viewer, capture, 'later'),
  });
}
