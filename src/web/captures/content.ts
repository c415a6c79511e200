import { unescape } from 'node:querystring';
import { type Capture, resolveCapture } from '../../preservation/access/look-up.js';
import { isHtml, PAGE_BYTES, textOf } from '../../preservation/pages/read-page.js';
import type { Relocate } from '../../preservation/pages/rewrite.js';
import { type Answer, contentOf, isRedirect } from '../../preservation/warc/message.js';
import { LostCapture, withAnswer } from '../../preservation/warc/open-capture.js';
import type { Route } from '../route.js';
import { sendBody } from '../send.js';
import { pathTo } from '../site.js';
import { redirect, type Visit } from '../visit.js';
import { CONTENT, queryFor, REPLAY, requestedMoment } from './addresses.js';
import { viewerOf } from './requested.js';

export const contentRoutes: Route[] = [
  { method: 'get', path: CONTENT, access: 'public', handle: sendContent },
];

const SOURCES = [
  "default-src 'none'",
  "style-src 'self' 'unsafe-inline' data:",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "media-src 'self' data:",
  "frame-src 'self'",
  "frame-ancestors 'self'",
  "form-action 'none'",
  "base-uri 'none'",
].join('; ');

const MEDIA =
  /^(image\/((x-)?png|p?jpe?g|gif|webp|avif|bmp|svg\+xml|.*icon)|(audio|video)\/(?!.*mpegurl).*)$/;
const TEXT = /^text\/|^application\/(x-|[\w.-]+\+)?(json|xml|javascript)$/;

/** Whether a browser shows it in a frame without scripts. Anything else is for downloading. */
export function isShown({ mediaType, bytes }: Capture): boolean {
  if (MEDIA.test(mediaType) || isHtml(mediaType)) return true;
  return TEXT.test(mediaType) && bytes <= PAGE_BYTES;
}

/**
 * No script runs, so sharing this site's origin gives a page nothing, and lets the session of staff
 * come with its styles and images. Only pages whose links were rewritten may leave their frame.
 */
function policyFor(capture: Capture | undefined): string {
  if (capture && !isShown(capture)) return `sandbox allow-downloads; ${SOURCES}`;
  const links =
    capture && isHtml(capture.mediaType) ? ' allow-top-navigation-by-user-activation' : '';
  return `sandbox allow-same-origin${links}; ${SOURCES}`;
}

async function sendContent(visit: Visit): Promise<void> {
  const { site, request, response, t } = visit;
  const moment = requestedMoment(visit);
  const capture = await resolveCapture(site.db, viewerOf(visit), moment);
  response.set({
    'Content-Security-Policy': policyFor(capture),
    'X-Robots-Tag': 'noindex, nofollow',
    // A withdrawal takes effect at once.
    'Cache-Control': 'private, no-store',
  });
  if (!capture || isRedirect(capture.status)) {
    response.status(404).type('text').send(t('captures.replay.missing'));
    return;
  }
  if (request.get('sec-fetch-dest') === 'document' && isShown(capture)) {
    redirect(visit, REPLAY, { query: queryFor(moment) });
    return;
  }

  try {
    await withAnswer(site, capture, (answer) => sendAnswer(visit, capture, answer));
  } catch (error) {
    if (!(error instanceof LostCapture) || response.headersSent) throw error;
    site.log.error(error.message);
    response.removeHeader('Content-Disposition');
    response.status(404).type('text').send(t(error.key, error.values));
  }
}

/** None of the captured headers is passed on, and no captured error becomes this server's own. */
async function sendAnswer(visit: Visit, capture: Capture, answer: Answer): Promise<void> {
  const { response } = visit;
  const { url, mediaType, status, capturedAt } = capture;
  response.status(status < 400 ? 200 : 404).set('Memento-Datetime', capturedAt.toUTCString());

  if (isHtml(mediaType) || mediaType === 'text/css') {
    const { rewriteCss, rewriteHtml } = await import('../../preservation/pages/rewrite.js');
    const rewrite = isHtml(mediaType) ? rewriteHtml : rewriteCss;
    const text = rewrite(await textOf(answer), url, relocator(visit, capture));
    response.type(isHtml(mediaType) ? 'html' : 'css').send(text);
  } else if (MEDIA.test(mediaType)) {
    response.type(mediaType);
    await sendBody(visit, contentOf(answer));
  } else if (isShown(capture)) {
    // As plain text, a script cannot be loaded by any page of this site, nor XML be transformed.
    response.type('text').send(await textOf(answer));
  } else {
    response.attachment(unescape(new URL(url).pathname.split('/').at(-1) ?? '') || 'document');
    response.type('application/octet-stream');
    await sendBody(visit, contentOf(answer));
  }
}

/** A short page with a long base and many links could otherwise grow to any size. */
function relocator({ site }: Visit, { capturedAt: at, versionId }: Capture): Relocate {
  let room = PAGE_BYTES;
  return (url, use, fragment) => {
    if ((room -= url.length) < 0) return '#';
    if (use === 'requisite')
      return pathTo(site, CONTENT, queryFor({ url, at, versionId })) + fragment;
    return pathTo(site, REPLAY, queryFor({ url: url + fragment, at, versionId }));
  };
}
