import { pipeline } from 'node:stream/promises';
import { errorCode } from '../../platform/system-error.js';
import { answer } from '../../provider/answer.js';
import { HttpError } from '../http-error.js';
import type { Route } from '../route.js';
import { queryStringOf, siteUrlOf } from '../site.js';
import type { Visit } from '../visit.js';

export const oaiRoutes: Route[] = [
  { method: 'get', path: '/oai', access: 'public', isProtocol: true, handle: serveOai },
  { method: 'post', path: '/oai', access: 'public', isProtocol: true, handle: serveOai },
];

async function serveOai(visit: Visit): Promise<void> {
  const { site, request, response } = visit;
  const body = request.method === 'POST' ? await readBody(visit) : '';
  // The "&" keeps URLSearchParams from dropping a leading "?".
  const parameters = new URLSearchParams(`&${queryStringOf(request)}&${body.trim()}`);
  const siteUrl = siteUrlOf(site, request);

  const reply = await answer(site, parameters, { siteUrl, baseUrl: `${siteUrl}/oai` });
  try {
    response.type('text/xml; charset=utf-8').set('Content-Length', String(reply.size));
    await pipeline(reply.read(), response);
  } catch (error) {
    // A harvester may hang up when it likes.
    if (errorCode(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  } finally {
    await reply.close();
  }
}

async function readBody({ site, request, response }: Visit): Promise<string> {
  const limit = site.env.limits.oaiPostBytes;
  const body: AsyncIterable<Buffer> = request.iterator({ destroyOnReturn: false });
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > limit) {
      response.set('Connection', 'close');
      throw new HttpError(413, 'errors.oaiPostTooLarge', { limit });
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
