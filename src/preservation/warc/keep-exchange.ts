import type { Exchange } from '../../platform/http-exchange.js';
import type { Page } from '../pages/read-page.js';
import { exchangeRecords, newRecordId, type Occasion } from './compose.js';
import { digestOf } from './digests.js';
import { describeAnswer, type Entry } from './entry.js';
import type { Answer } from './message.js';
import type { WarcWriter } from './writer.js';

export function answerOf({ status, headers, body }: Exchange): Answer {
  const fields = new Map<string, string>();
  for (const [written, value] of headers) {
    const name = written.toLowerCase();
    if (name !== 'transfer-encoding' && !fields.has(name)) fields.set(name, value);
  }
  return { status, headers: fields, payload: body.read() };
}

/** Writes a request and its response: as a revisit, if the payload is that of `original`. */
export async function keepExchange(
  writer: WarcWriter,
  exchange: Exchange,
  { capturedAt, original, more }: Pick<Occasion, 'capturedAt' | 'original' | 'more'>,
): Promise<{ entry: Entry; page?: Page }> {
  const { url, body } = exchange;
  const digest = await digestOf(body.read());
  const isRevisit = body.size > 0 && digest === original?.digest;
  const recordId = newRecordId();
  const { facts, page } = await describeAnswer(url, answerOf(exchange));
  const entry = { url, recordId, capturedAt, bytes: body.size, digest, isRevisit, ...facts };
  const occasion = {
    recordId,
    capturedAt,
    digest,
    more,
    original: isRevisit ? original : undefined,
  };
  await writer.add(await exchangeRecords(exchange, occasion), entry);
  return { entry, page };
}
