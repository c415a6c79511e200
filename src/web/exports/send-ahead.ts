import type { Send } from '../../catalog/export.js';
import { Spool } from '../../platform/spool.js';
import { sendBody } from '../send.js';
import type { Visit } from '../visit.js';

const MOST_AT_ONCE = 4 * 1024 * 1024;

/**
 * Sends a file while `make` makes it, at the maker's pace. What the reader has not taken waits in
 * a spool, so a slow reader holds no database connection, and a proxy never sees a long silence.
 */
export async function sendAhead(
  visit: Visit,
  name: string,
  make: (send: Send) => Promise<void>,
): Promise<void> {
  const { request, response } = visit;
  const backlog = new Spool();
  let [sent, isReady] = [0, true];
  response.on('drain', () => (isReady = true));

  async function pass(chunk: Buffer): Promise<void> {
    if (isReady && sent === backlog.size) {
      isReady = response.write(chunk);
      return;
    }
    await backlog.write(chunk);
    if (!isReady) return;
    const next = await backlog.slice(sent, Math.min(backlog.size, sent + MOST_AT_ONCE));
    sent += next.length;
    isReady = response.write(next);
  }

  try {
    await make(async (content) => {
      for await (const chunk of content) {
        // Not before, so that an early failure still gets its page.
        if (!response.headersSent) response.attachment(name);
        if (response.destroyed || request.method === 'HEAD') return;
        await pass(Buffer.from(chunk));
      }
    });
    if (!response.destroyed) await sendBody(visit, backlog.read(sent));
  } finally {
    await backlog.close();
  }
}
