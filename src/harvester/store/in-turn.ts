import type { Page } from '../client/client.js';
import type { RunContext } from '../step.js';
import { type Arrival, arrivalsOf, decodeAhead } from './arrivals.js';

export type StorePage = (page: Page, arrivals: AsyncIterable<Arrival> | Arrival[]) => Promise<void>;

/**
 * A repository need only honour its latest token again (3.5.1), so a run that is killed while
 * reading ahead may have to start its list anew. For fewer records the gain is not worth that.
 */
export const READ_AHEAD_AFTER = 2000;

/** Stores pages in order. In a long list, each is written while the next is fetched and decoded. */
export async function storeInTurn(
  pages: AsyncIterable<Page>,
  context: RunContext,
  store: StorePage,
): Promise<void> {
  let writing = Promise.resolve();
  let received = 0;
  try {
    for await (const page of pages) {
      const ahead =
        page.isHeld && received >= READ_AHEAD_AFTER ? await decodeAhead(page, context) : undefined;
      received += page.size;
      await writing;
      writing = store(page, ahead ?? arrivalsOf(page));
      // Its failure is thrown where it is next awaited.
      if (ahead) writing.catch(() => undefined);
      else await writing;
    }
  } finally {
    await writing;
  }
}
