import { listThreads, type Thread } from '../../community/forum/threads.js';
import type { Listing } from '../../community/listing.js';
import { portalOf } from '../portal/current.js';
import type { Visit } from '../visit.js';

const LATEST = { offset: 0, limit: 5 };

/** The threads that a description's page links to. Nothing while the forum is switched off. */
export async function discussionOf(
  visit: Visit,
  unitId: string,
): Promise<Listing<Thread> | undefined> {
  if (!(await portalOf(visit)).forum) return undefined;
  return listThreads(visit.site.db, undefined, { unitId }, LATEST);
}
