import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { ReadUnit } from '../../formats/format.js';
import { XmlError } from '../../xml/error.js';
import type { Page } from '../client/client.js';
import type { HarvestedRecord } from '../client/record.js';
import type { RunContext } from '../step.js';
import { type Decodable, soundUnits } from './decode.js';
import { findXmlDigests, isUsableIdentifier } from './source-records.js';

export interface Arrival extends Decodable {
  xmlDigest: string;
  bytes: number;
}

export async function* arrivalsOf({ records }: Page): AsyncGenerator<Arrival> {
  for await (const record of records) yield await measured(record);
}

async function measured(record: HarvestedRecord): Promise<Arrival> {
  const hash = createHash('sha256');
  let bytes = 0;
  for await (const chunk of record.original()) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { xmlDigest: hash.digest('base64url').slice(0, 16), bytes, units: undefined, ...record };
}

/**
 * Decodes those of a page's records that seem new or changed, while the page before is being
 * written. It pauses after each record, so that the writer never waits long for its turn.
 */
export async function decodeAhead(page: Page, context: RunContext): Promise<Arrival[]> {
  const arrivals: Arrival[] = [];
  for await (const arrival of arrivalsOf(page)) {
    arrivals.push(arrival);
    await setImmediate();
  }
  const identifiers = arrivals.map(({ header }) => header.identifier).filter(isUsableIdentifier);
  const known = await findXmlDigests(context.services.db, context.source.id, identifiers);
  for (const arrival of arrivals) {
    const { header, xmlDigest } = arrival;
    if (header.deleted || known.get(header.identifier) === xmlDigest) continue;
    arrival.units = await unitsIfSound(arrival, context);
    await setImmediate();
  }
  return arrivals;
}

/** A fault is met again, and noted, when the record is stored. */
async function unitsIfSound(record: Arrival, context: RunContext): Promise<ReadUnit[] | undefined> {
  const units: ReadUnit[] = [];
  try {
    for await (const unit of soundUnits(record, context)) units.push(unit);
    return units;
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}
