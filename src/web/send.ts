import { pipeline } from 'node:stream/promises';
import { errorCode } from '../platform/system-error.js';
import type { XmlElement } from '../xml/element.js';
import { writeXml, XML_DECLARATION } from '../xml/write.js';
import type { Visit } from './visit.js';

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

/** Sends the body, or the rest of it. The reader may hang up at any time. */
export async function sendBody(
  { response }: Visit,
  content: AsyncIterable<string | Buffer>,
): Promise<void> {
  try {
    await pipeline(content, response);
  } catch (error) {
    if (errorCode(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}
