import { ifPresent } from '../../platform/files/disk.js';
import { Refusal } from '../../platform/refusal.js';
import type { Services } from '../../platform/services.js';
import { firstRow, sql } from '../../platform/sql.js';
import { pathOfFile } from './files.js';
import { gunzipped, readBytes } from './gzip.js';
import { type Answer, readAnswer } from './message.js';
import { DamagedWarc, readRecords } from './read.js';

/** A document that the index knows cannot be had from the store. */
export class LostCapture extends Refusal {}

interface Wanted {
  siteId: number;
  url: string;
  capturedAt: Date;
  digest: string;
}

interface Stored {
  name: string;
  isClosed: boolean;
  start: number;
  length: number;
}

/** Hands `work` the stored answer with a capture's payload: for a revisit, its original. */
export async function withAnswer<T>(
  { db, env }: Pick<Services, 'db' | 'env'>,
  { siteId, url, capturedAt, digest }: Wanted,
  work: (answer: Answer) => Promise<T>,
): Promise<T> {
  const stored = await firstRow<Stored>(
    db,
    sql`select name, is_closed as "isClosed", start::float8, length::float8
        from captures join warc_files on warc_files.id = file_id
        where digest = ${digest} and site_id = ${siteId} and not is_revisit
        order by url = ${url} desc, captured_at = ${capturedAt} desc limit 1`,
  );
  if (!stored) throw new LostCapture('captures.problems.noOriginal');
  const lost = (): Error => new LostCapture('captures.problems.lostFile', { name: stored.name });

  // The file may be moving into the store just now.
  for (const isClosed of new Set([stored.isClosed, true])) {
    const file = pathOfFile(env, { ...stored, isClosed });
    const records = readRecords(gunzipped(readBytes(file, stored.start, stored.length)));
    try {
      const first = await ifPresent(records.next());
      if (!first || first.done) continue;
      const { head, block } = first.value;
      // Reading on is what checks the member against its CRC.
      async function* checked(): AsyncGenerator<Buffer> {
        yield* block;
        await records.next();
      }
      return await work(await readAnswer({ head, block: checked() }));
    } catch (error) {
      throw error instanceof DamagedWarc ? lost() : error;
    } finally {
      await records.return(undefined);
    }
  }
  throw lost();
}
