import type { HeldUnit } from '../../../catalog/edit/held-unit.js';
import { VOCABULARIES } from '../../../catalog/edit/terms.js';
import { parseDateText } from '../../../description/dates/parse.js';
import { formatIsoRange } from '../../../description/dates/range.js';
import { ELEMENTS } from '../../../description/elements.js';
import { INHERITED_KEYS } from '../../../description/inheritance.js';
import type { Refusal } from '../../../platform/refusal.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { markDifferences, type Piece } from '../marks.js';
import type { Pressed } from './buttons.js';
import type { Row } from './field.js';
import { inputName, type Slot } from './fields.js';
import type { Merged } from './merge.js';
import { choiceName, codeName, labelOf, textOf } from './texts.js';
import { filled, rowsIn } from './typed.js';

export interface FormState {
  typed: Merged;
  /** From the top down. */
  ancestors: HeldUnit[];
  faults?: Map<Slot, Refusal>;
  pressed?: Pressed;
}

interface Cell {
  name: string;
  value: string;
  label: string;
  options?: [value: string, text: string][];
}

interface ShownRow {
  cells: Cell[];
  /** How it was understood. */
  note?: string;
  suggestions?: string[];
  hasFocus: boolean;
}

/** What `editor/parts/slot` shows. */
export interface ShownSlot extends Slot {
  label: string;
  number?: string;
  isEssential: boolean;
  help?: string;
  inherited?: string;
  fault?: string;
  /** What someone else saved in it, where both changed it. */
  theirs?: Piece[];
  isTaken: boolean;
  hasVocabulary: boolean;
  /** It has something to read, so its group is not folded away. */
  isInUse: boolean;
  rows: ShownRow[];
}

export async function showSlot(visit: Visit, state: FormState, slot: Slot): Promise<ShownSlot> {
  const { t } = visit;
  const { field, part } = slot;
  const { typed, faults, pressed } = state;
  const rows = typed.rows.get(slot) ?? [];
  const given = filled(slot, rows);
  const isPublic = part === 'description';
  const element = isPublic ? ELEMENTS.find(({ key }) => key === field.key) : undefined;
  const fault = faults?.get(slot);
  const theirs = typed.clashes.get(slot);
  const sides =
    theirs && (await markDifferences(textOf(visit, field, given), textOf(visit, field, theirs)));
  const own = pressed?.slot === slot ? pressed : undefined;
  const isTaken = typed.taken.includes(slot);

  return {
    ...slot,
    label: labelOf(visit, slot),
    number: element?.number,
    isEssential: element?.essential ?? false,
    help: isPublic ? t(`editor.help.${field.key}`) : undefined,
    inherited: isPublic && given.length === 0 ? inheritedOf(visit, state, slot) : undefined,
    fault: fault && t(fault.key, fault.values),
    theirs: sides?.after,
    isTaken,
    hasVocabulary: VOCABULARIES.some((one) => one === field.offers),
    isInUse: given.length > 0 || isTaken || Boolean(theirs ?? own),
    rows: (rows.length > 0 ? rows : [[]]).map((row, index) => ({
      cells: cellsOf(visit, slot, row),
      note: field.key === 'dates' ? dateNote(visit, row) : codeName(visit, field, row[0] ?? ''),
      suggestions: own?.suggestions?.get(index),
      hasFocus: own?.focus === index,
    })),
  };
}

function cellsOf(visit: Visit, slot: Slot, row: Row): Cell[] {
  return slot.field.columns.map((column, index) => {
    const value = row[index] ?? '';
    const values = column.choices && new Set(['', ...column.choices.values, value]);
    return {
      name: inputName(slot, index),
      value,
      label: index === 0 ? labelOf(visit, slot) : visit.t(`editor.columns.${column.name}`),
      options: values && [...values].map((one) => [one, choiceName(visit, column, one)]),
    };
  });
}

function dateNote({ t }: Visit, [text, start, end]: Row): string | undefined {
  if (!text || start || end) return undefined;
  const { range, undated, ambiguous } = parseDateText(text);
  if (!range) return undated ? undefined : t('editor.form.noRange');
  return t(ambiguous ? 'editor.form.ambiguous' : 'editor.form.range', {
    range: formatIsoRange(range),
  });
}

function inheritedOf(visit: Visit, { ancestors }: FormState, slot: Slot): string | undefined {
  const key = INHERITED_KEYS.find((one) => one === slot.field.key);
  const giver = key && ancestors.findLast(({ description }) => description[key]);
  const text = giver && textOf(visit, slot.field, rowsIn(giver, slot));
  if (!text) return undefined;
  const { brief } = wordingHelpers(visit);
  return visit.t('editor.form.inherited', { text: brief(text.replaceAll('\n', '; '), 200) });
}
