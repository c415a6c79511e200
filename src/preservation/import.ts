import { stat } from 'node:fs/promises';
import { tidyLine } from '../description/text.js';
import { measure } from '../platform/files/store.js';
import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { firstRow, run, sql } from '../platform/sql.js';
import { DEFAULT_PLAN } from './plan.js';
import type { Work } from './run-version.js';
import { siteForImports } from './sites.js';
import { addVersion, type Ending, type Version, VERSIONS } from './versions.js';
import { digestOf, readDigest } from './warc/digests.js';
import { addressIn, entryOf } from './warc/entry.js';
import { listFiles } from './warc/files.js';
import { type Losses, recordsOfFile } from './warc/read-file.js';
import { DamagedWarc, type WarcRecord } from './warc/read.js';

/** A site, or else an archive in which the file goes to the site named after its host. */
export type Destination = { siteId: number } | { archiveId: string | null };

const RECORDS_TO_NAME_A_SITE = 20;
const RECORD_TYPES = new Set(
  'warcinfo response resource request metadata revisit conversion continuation'.split(' '),
);

/** The version for a WARC file: a new one, or the one that the same file was imported as before. */
export async function prepareImport(
  { db, env, now }: Services,
  file: { name: string; path: string },
  destination: Destination,
): Promise<Version> {
  const limit = env.limits.fileBytes;
  if ((await stat(file.path)).size > limit) {
    throw new Refusal('captures.problems.fileTooLarge', { limit });
  }
  const name = tidyLine(file.name.slice(0, 300));
  const host = await firstHostIn(file.path, limit);
  const { sha256 } = await measure(file.path);
  const siteId =
    'siteId' in destination
      ? destination.siteId
      : (await siteForImports(db, host ?? name, destination.archiveId)).id;

  const earlier = await firstRow<Version>(
    db,
    sql`${VERSIONS} where site_id = ${siteId} and origin ->> 'sha256' = ${sha256}
        and status not in ('failed', 'cancelled')`,
  );
  const origin = { name, sha256 };
  return (
    earlier ??
    addVersion(db, { siteId, kind: 'import', plan: DEFAULT_PLAN, datedAt: now(), origin })
  );
}

/** Refuses a file that has not one whole record. */
async function firstHostIn(file: string, limit: number): Promise<string | undefined> {
  const losses: Losses = { gaps: 0 };
  let count = 0;
  try {
    for await (const record of recordsOfFile(file, limit, losses)) {
      const url = addressIn(record, 'warc-target-uri');
      if (url) return new URL(url).host.replace(/^www\./, '');
      if (++count === RECORDS_TO_NAME_A_SITE) break;
    }
  } catch (error) {
    if (!(error instanceof DamagedWarc)) throw error;
  }
  if (count === 0) throw losses.first ?? new DamagedWarc('captures.problems.notWarc');
  return undefined;
}

/** Copies each whole record as it is, into a gzip member of its own. Damage is passed over. */
export async function fillFromFile(work: Work, file: string): Promise<Ending> {
  const { services, version, writer, signal } = work;
  const { db, env } = services;
  const copied = (await listFiles(db, version.id)).reduce((sum, { records }) => sum + records, 0);
  const records: Record<string, number> = {};
  let [count, mismatches] = [0, 0];
  const losses: Losses = { gaps: 0 };

  try {
    for await (const record of recordsOfFile(file, env.limits.fileBytes, losses)) {
      signal.throwIfAborted();
      const declared = record.head.fields.get('warc-type')?.toLowerCase() ?? '';
      const type = RECORD_TYPES.has(declared) ? declared : 'other';
      records[type] = (records[type] ?? 0) + 1;
      if (type !== 'revisit' && !(await matchesItsDigest(record))) mismatches++;
      if (++count <= copied) continue;
      await writer.add([{ start: record.head.bytes, rest: record.block }], await entryOf(record));
    }
  } catch (error) {
    if (!(error instanceof DamagedWarc)) throw error;
    losses.first = error;
  }

  const { first: problem, gaps } = losses;
  const found = JSON.stringify({ records, mismatches, gaps });
  await run(
    db,
    sql`update capture_versions set origin = origin || ${found}::jsonb where id = ${version.id}`,
  );
  if (problem) return { status: 'partial', stopReason: 'damaged', problem };
  return { status: 'complete', stopReason: 'finished' };
}

/** Not for revisits: some tools give them the digest of the block that they left out. */
async function matchesItsDigest({ head, block }: WarcRecord): Promise<boolean> {
  const declared = readDigest(head.fields.get('warc-block-digest'));
  return !declared || declared.digest === (await digestOf(block.read(), declared.algorithm));
}
