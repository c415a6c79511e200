import type { Content } from '../../../catalog/edit/held-unit.js';
import type { Row } from './field.js';
import { type Slot, SLOTS } from './fields.js';
import { digestOf, filled, rowsIn, type Typed } from './typed.js';

/** A form brought up to date with what someone else saved while it was open. */
export interface Merged extends Typed {
  /** Changed only by them, and now in the form. */
  taken: Slot[];
  /** Changed by both. The form keeps its own rows, and these are theirs. */
  clashes: Map<Slot, Row[]>;
}

export function unmerged(typed: Typed): Merged {
  return { ...typed, taken: [], clashes: new Map() };
}

export function mergeWith(current: Content, typed: Typed): Merged {
  const merged = unmerged({ rows: new Map(typed.rows), base: new URLSearchParams(typed.base) });
  for (const slot of SLOTS) {
    const theirs = rowsIn(current, slot);
    const base = typed.base.get(slot.name) ?? '';
    if (digestOf(theirs) === base) continue;

    const rows = typed.rows.get(slot);
    const mine = rows ? digestOf(filled(slot, rows)) : base;
    if (mine === base) {
      merged.rows.set(slot, theirs);
      merged.taken.push(slot);
    } else if (mine !== digestOf(theirs)) {
      // Its base stays, so that it is a clash until a save settles it.
      merged.clashes.set(slot, theirs);
      continue;
    }
    merged.base.set(slot.name, digestOf(theirs));
  }
  return merged;
}

export function hasConflict({ taken, clashes }: Merged): boolean {
  return taken.length + clashes.size > 0;
}
