import { open } from 'node:fs/promises';
import { gunzipped, nextMember, readBytes } from './gzip.js';
import { DamagedWarc, type WarcRecord, wholeRecords } from './read.js';

/** What was passed over in a file. */
export interface Losses {
  first?: DamagedWarc;
  /** The stretches of damage that lie between its whole records, or after them. */
  gaps: number;
}

/** Each fault costs a new start, so a file of nothing but faults is given up. */
const MOST_FAULTS = 1000;

/**
 * The whole records of another tool's file, be it plain, gzipped by the record or gzipped as a
 * whole. After damage it goes on at the next record or gzip member, and notes that in `losses`.
 * It throws if the file is no WARC at all, or is given up.
 */
export async function* recordsOfFile(
  file: string,
  mostBytes: number,
  losses: Losses = { gaps: 0 },
): AsyncGenerator<WarcRecord> {
  const isPacked = await isGzip(file);
  let faults = 0;
  let isInGap = false;

  function onDamage(damage: DamagedWarc): void {
    losses.first ??= damage;
    if (!isInGap) losses.gaps++;
    isInGap = true;
    if (losses.first.key === 'captures.problems.notWarc') throw losses.first;
    if (++faults > MOST_FAULTS)
      throw new DamagedWarc('captures.problems.givenUp', { most: MOST_FAULTS });
  }

  for (let start: number | undefined = 0; start !== undefined;) {
    const bytes = isPacked ? gunzipped(readBytes(file, start)) : readBytes(file);
    try {
      for await (const record of wholeRecords(bytes, { mostBytes, onDamage })) {
        isInGap = false;
        yield record;
      }
      return;
    } catch (error) {
      if (!(error instanceof DamagedWarc)) throw error;
      onDamage(error);
      const { gzipError } = error;
      start = gzipError && (await nextMember(file, start + gzipError.start + 1));
    }
  }
}

async function isGzip(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(2)).finally(() => handle.close());
  return buffer.readUInt16BE() === 0x1f8b;
}
