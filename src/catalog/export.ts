import { withAddresses } from '../description/uploads.js';
import { ead3FindingAid } from '../formats/ead/write-ead3.js';
import { eadFindingAid } from '../formats/ead/write.js';
import type { FindingAidFormat, Links } from '../formats/format.js';
import { writeFindingAid } from '../formats/write-finding-aid.js';
import { Refusal } from '../platform/refusal.js';
import { type Db, inSnapshot, rows, sql } from '../platform/sql.js';
import { XML_DECLARATION } from '../xml/write.js';
import { atomCsv } from './export/atom-csv.js';
import { type ExportedUnit, exportedUnits, findTop, type Top } from './export/branch.js';
import { type ExportContext, printBranch } from './export/print.js';
import { unitJson } from './json.js';
import { type Reach, seenBy, type Walk, type WalkedUnit, walkUnits } from './walk.js';

export const EXPORT_FORMATS = ['jsonl', 'ead', 'ead3', 'csv', 'pdf'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Takes a file as it is made. The catalogue is held still until it has finished. */
export type Send = (content: AsyncIterable<string | Buffer>) => Promise<void>;

/** There is no such description, or none that the audience may see. */
export class NothingToExport extends Refusal {}

/**
 * Sends a unit with all that is beneath it. Without `topId`, JSON Lines and CSV hold the whole
 * catalogue, and the other formats its only fonds.
 */
export function exportUnits(
  db: Db,
  format: ExportFormat,
  walk: Walk,
  context: ExportContext,
  send: Send,
): Promise<void> {
  return inSnapshot(db, async (snapshot) => {
    const asked = await requireTop(snapshot, walk);
    if (format === 'jsonl')
      return send(jsonLines(addressed(walkUnits(snapshot, walk), context.links)));
    if (format === 'csv') {
      const units = addressed(exportedUnits(snapshot, walk), context.links);
      return send(atomCsv(units, { culture: context.wording.locale }));
    }

    const top = asked ?? (await onlyTop(snapshot, walk));
    if (format === 'pdf') return send(printBranch(snapshot, top, walk, context));
    const units = exportedUnits(snapshot, { ...walk, topId: top.id });
    return send(
      findingAid(format === 'ead' ? eadFindingAid : ead3FindingAid, units, context.links),
    );
  });
}

async function requireTop(db: Db, walk: Walk): Promise<Top | undefined> {
  const { topId: id, audience } = walk;
  if (id === undefined) return undefined;
  const top = await findTop(db, id, walk);
  if (top) return top;
  const key = audience === 'public' ? 'exports.noSuchPublicUnit' : 'exports.noSuchUnit';
  throw new NothingToExport(key, { id });
}

async function onlyTop(db: Db, reach: Reach): Promise<Top> {
  const [first, second] = await rows<{ id: string }>(
    db,
    sql`select id from units where parent_id is null and ${seenBy(reach)} limit 2`,
  );
  const top = first && !second ? await findTop(db, first.id, reach) : undefined;
  if (!top) throw new NothingToExport(second ? 'exports.severalFonds' : 'exports.noFonds');
  return top;
}

async function* jsonLines(batches: AsyncIterable<WalkedUnit[]>): AsyncGenerator<string> {
  for await (const units of batches) {
    yield units.map((unit) => `${JSON.stringify(unitJson(unit))}\n`).join('');
  }
}

async function* findingAid(
  format: FindingAidFormat,
  units: AsyncIterable<ExportedUnit[]>,
  links: Links,
): AsyncGenerator<string> {
  yield XML_DECLARATION;
  // A line for each unit, so that an editor can open the file and a message can name a place in it.
  yield* writeFindingAid(format, units, links, '\n');
}

async function* addressed<Unit extends WalkedUnit>(
  batches: AsyncIterable<Unit[]>,
  links: Links,
): AsyncGenerator<Unit[]> {
  for await (const units of batches) yield units.map((unit) => withAddresses(unit, links));
}
