import type { Content } from '../../../catalog/edit/held-unit.js';
import { tidyLine, tidyProse } from '../../../description/text.js';
import { digest } from '../../../platform/digest.js';
import { Refusal } from '../../../platform/refusal.js';
import type { Row } from './field.js';
import { inputName, type Slot, SLOTS } from './fields.js';

/** What a form holds. */
export interface Typed {
  /** Empty rows included. A slot that is absent is not in the form, and is left alone. */
  rows: Map<Slot, Row[]>;
  /** By slot's name, a digest of what it held when the form was opened, if it held anything. */
  base: URLSearchParams;
}

export function rowsIn(content: Content, { part, field }: Slot): Row[] {
  return field.rowsOf(content[part] ?? {});
}

/** A row in which only a list has a choice is empty, unless that list is its first column. */
export function filled({ field }: Slot, rows: Row[]): Row[] {
  return rows.filter((row) =>
    row.some((cell, index) => cell && (index === 0 || !field.columns[index]?.choices)),
  );
}

export function digestOf(rows: Row[]): string {
  return rows.length > 0 ? digest(rows) : '';
}

/** The form for some content. Of what is internal it has the note, and whatever else is there. */
export function openForm(content: Content): Typed {
  const slots = SLOTS.map((slot): [Slot, Row[]] => [slot, rowsIn(content, slot)]);
  const held = slots.filter(([, rows]) => rows.length > 0);
  return {
    rows: new Map(
      slots.filter(
        ([{ part, field }, rows]) => part !== 'internal' || field.key === 'note' || rows.length > 0,
      ),
    ),
    base: new URLSearchParams(
      held.map(([{ name }, rows]): [string, string] => [name, digestOf(rows)]),
    ),
  };
}

export function readForm(form: URLSearchParams): Typed {
  const slots = SLOTS.filter(({ name }) => form.has(name));
  return {
    rows: new Map(slots.map((slot) => [slot, postedRows(form, slot)])),
    base: new URLSearchParams(form.get('base') ?? ''),
  };
}

function postedRows(form: URLSearchParams, slot: Slot): Row[] {
  const { columns, isProse } = slot.field;
  const tidy = isProse ? tidyProse : tidyLine;
  const cells = columns.map((_, index) => form.getAll(inputName(slot, index)));
  return form.getAll(slot.name).map((_, row) => cells.map((column) => tidy(column[row] ?? '')));
}

export interface Applied {
  content: Content;
  /** What could not be read. Those slots are left as they were. */
  faults: Map<Slot, Refusal>;
}

/** Writes into the content only the slots that read differently, so that all else stays exact. */
export function applyForm(current: Content, { rows }: Typed): Applied {
  const content = { description: current.description, internal: current.internal ?? {} };
  const faults = new Map<Slot, Refusal>();
  for (const [slot, typed] of rows) {
    const given = filled(slot, typed);
    if (digestOf(given) === digestOf(rowsIn(current, slot))) continue;
    try {
      if (slot.field.isRepeated && given.some(([first]) => !first)) {
        throw new Refusal('editor.refused.halfRow');
      }
      content[slot.part] = slot.field.withRows(content[slot.part], given);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      faults.set(slot, error);
    }
  }
  return { content, faults };
}
