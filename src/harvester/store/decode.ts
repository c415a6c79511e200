import { type StagedTree, stageTree } from '../../catalog/trees/stage.js';
import { faultIn } from '../../description/validate.js';
import type { ReadUnit } from '../../formats/format.js';
import { readUnits } from '../../formats/read.js';
import type { Transaction } from '../../platform/sql.js';
import { XmlError } from '../../xml/error.js';
import type { HarvestedRecord } from '../client/record.js';
import type { RunContext } from '../step.js';

export interface Decodable extends HarvestedRecord {
  /** Set if it has been read already. */
  units?: ReadUnit[];
}

export interface Decoded {
  top: ReadUnit;
  /** Set if the record has components. They wait in the staging tables, which hold one tree. */
  tree?: StagedTree;
}

/** Throws an `XmlError` for a record that cannot be stored, before any of it is written. */
export async function decodeRecord(
  db: Transaction,
  record: Decodable,
  context: RunContext,
): Promise<Decoded> {
  const units = record.units?.values() ?? soundUnits(record, context);
  const first = await units.next();
  if (first.done) throw new XmlError('the record has no metadata');
  const head = first.value;
  // The top unit comes last, so a record that starts with it has no other.
  if (head.parentNumber === undefined) {
    await units.return?.(undefined);
    return { top: head };
  }

  async function* all(): AsyncGenerator<ReadUnit> {
    yield head;
    yield* units;
  }
  const tree = await stageTree(db, all());
  return { top: tree.top, tree };
}

export async function* soundUnits(
  { header: { identifier, setSpecs }, metadata, about }: HarvestedRecord,
  { services, report, signal }: RunContext,
): AsyncGenerator<ReadUnit, void> {
  if (!metadata) return;
  const limits = services.env.limits.xml;
  for await (const unit of readUnits(metadata(), { report, limits, identifier, setSpecs, about })) {
    signal.throwIfAborted();
    const fault = faultIn(unit.description) ?? (unit.internal && faultIn(unit.internal));
    if (fault) throw new XmlError(fault);
    yield unit;
  }
}
