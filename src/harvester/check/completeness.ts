import { ELEMENTS, type IsadElement } from '../../description/elements.js';
import { readUnits } from '../../formats/read.js';
import { ReadReport } from '../../formats/report.js';
import { Refusal } from '../../platform/refusal.js';
import { XmlError } from '../../xml/error.js';
import type { XmlLimits } from '../../xml/limits.js';
import { listRecords } from '../client/client.js';
import type { HarvestedRecord } from '../client/record.js';
import type { Examiner } from './examiner.js';

type Key = IsadElement['key'];

/** How many of a sample's descriptions have each of ISAD(G)'s six essential elements. */
export interface Completeness {
  prefix: string;
  records: number;
  /** A record in EAD may hold many. */
  descriptions: number;
  /** Those with all six. */
  complete: number;
  elements: { key: Key; number: string; present: number }[];
}

const ESSENTIAL = ELEMENTS.filter(({ essential }) => essential);
const ENOUGH = { records: 200, descriptions: 5000, pages: 10 };

interface Sampled {
  has: Set<Key>;
  /** Its key in the sample. */
  parent?: string;
}

/** Reads the first records in a format. Gives nothing if none can be read. */
export async function sampleRecords(
  { endpoint, findings }: Examiner,
  prefix: string,
  limits?: XmlLimits,
): Promise<Completeness | undefined> {
  const sample = new Map<string, Sampled>();
  let records = 0;
  let pages = 0;
  const hasEnough = (): boolean => records >= ENOUGH.records || sample.size >= ENOUGH.descriptions;

  try {
    for await (const page of listRecords(endpoint, { metadataPrefix: prefix })) {
      for (const rejection of page.rejections) findings.judge('records').fail(rejection);
      for (const warning of page.warnings.filter(({ key }) => key.includes('.repaired'))) {
        findings.judge('xml').fail(warning);
      }
      for await (const record of page.records) {
        if (record.header.deleted || hasEnough()) continue;
        const judge = findings.judge('records');
        try {
          for (const [key, unit] of await unitsOf(record, limits)) sample.set(key, unit);
          records++;
        } catch (error) {
          if (!(error instanceof XmlError)) throw error;
          const values = { identifier: record.header.identifier, cause: error.message };
          judge.fail({ key: 'problems.unreadableRecord', values });
        }
      }
      if (hasEnough() || ++pages >= ENOUGH.pages) break;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    findings.judge('records').fail(error);
  }
  return records > 0 ? { prefix, records, ...tally(sample) } : undefined;
}

async function unitsOf(
  { header, metadata, about }: HarvestedRecord,
  limits?: XmlLimits,
): Promise<[string, Sampled][]> {
  if (!metadata) throw new XmlError('it has no metadata, and is not marked as deleted');
  const { identifier, setSpecs } = header;
  const keyOf = (number: number): string => (number === 0 ? identifier : `${identifier} ${number}`);
  const units: [string, Sampled][] = [];
  const context = { report: new ReadReport(), limits, identifier, setSpecs, about };
  for await (const { number, parentNumber, place, description } of readUnits(metadata(), context)) {
    const has = new Set(ESSENTIAL.map(({ key }) => key).filter((key) => description[key]));
    const parent = parentNumber === undefined ? place?.parentIdentifier : keyOf(parentNumber);
    units.push([keyOf(number), { has, parent }]);
  }
  return units;
}

function tally(sample: Map<string, Sampled>): Omit<Completeness, 'prefix' | 'records'> {
  const units = [...sample.values()];
  for (const unit of units) if (inheritsCreator(unit, sample)) unit.has.add('creators');
  return {
    descriptions: units.length,
    complete: units.filter(({ has }) => has.size === ESSENTIAL.length).length,
    elements: ESSENTIAL.map(({ key, number }) => ({
      key,
      number,
      present: units.filter(({ has }) => has.has(key)).length,
    })),
  };
}

/** ISAD(G) 2.4: a creator named at a higher level is not to be repeated below. */
function inheritsCreator(unit: Sampled, sample: Map<string, Sampled>): boolean {
  const lineage = new Set([unit]);
  // A set's loop takes in what is added meanwhile, and ends even if the parents form a ring.
  for (const { has, parent } of lineage) {
    if (has.has('creators')) return true;
    const above = parent === undefined ? undefined : sample.get(parent);
    if (above) lineage.add(above);
  }
  return false;
}
