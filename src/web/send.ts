import { finished, pipeline } from 'node:stream/promises';
import type { Spool } from '../platform/spool.js';
import { errorCode } from '../platform/system-error.js';
import type { XmlElement } from '../xml/element.js';
import { writeXml, XML_DECLARATION } from '../xml/write.js';
import type { Visit } from './visit.js';

const HANG_UPS = new Set(['ERR_STREAM_PREMATURE_CLOSE', 'ERR_STREAM_UNABLE_TO_PIPE', 'ECONNRESET']);

/** Whether an error only says that the client went away, which it may do when it likes. */
export function isHangUp({ request }: Visit, error: unknown): boolean {
  return HANG_UPS.has(errorCode(error) ?? '') && request.socket.destroyed;
}

export function sendXml({ response }: Visit, type: string, root: XmlElement): void {
  response.type(type).send(XML_DECLARATION + writeXml(root));
}

/** Sends a file for saving, as it is made. */
export function sendDownload(
  visit: Visit,
  name: string,
  content: AsyncIterable<string | Buffer>,
): Promise<void> {
  visit.response.attachment(name);
  return sendBody(visit, content);
}

/** Sends the body, or the rest of it. */
export async function sendBody(
  visit: Visit,
  content: AsyncIterable<string | Buffer>,
): Promise<void> {
  try {
    await pipeline(content, visit.response);
  } catch (error) {
    if (!isHangUp(visit, error)) throw error;
  }
}

/** Rejects unless all of it went out. */
export async function sendSpool({ request, response }: Visit, body: Spool): Promise<void> {
  response.set('Content-Length', String(body.size));
  if (!body.isInMemory || request.socket.destroyed) return pipeline(body.read(), response);
  response.end(await body.slice(0, body.size));
  await finished(response);
}
