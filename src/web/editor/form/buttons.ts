import { suggestTerms, VOCABULARIES } from '../../../catalog/edit/terms.js';
import type { Visit } from '../../visit.js';
import { editorOf } from '../requested.js';
import { type Slot, SLOTS } from './fields.js';
import type { Typed } from './typed.js';

/* The buttons that change the form and save nothing, for a browser without JavaScript. */

export interface Pressed {
  slot: Slot;
  /** The row to put the cursor in. */
  focus: number;
  /** For each row that was looked up, the terms in use that resemble it. */
  suggestions?: Map<number, string[]>;
}

const MOST_LOOKED_UP = 10;

/** Carries out the button `do`, whose value is "ACTION:SLOT:ROW:TERM", on the typed rows. */
export async function pressButton(visit: Visit, typed: Typed): Promise<Pressed | undefined> {
  const [action, name, place, ...term] = (visit.form.get('do') ?? '').split(':');
  const slot = SLOTS.find((one) => one.name === name);
  const rows = slot && typed.rows.get(slot);
  if (!slot || !rows) return undefined;
  const index = Number(place);
  const row = rows[index];

  if (action === 'add') return { slot, focus: rows.push(slot.field.columns.map(() => '')) - 1 };
  if (action === 'remove' && row) rows.splice(index, 1);
  if (action === 'use' && row) row[0] = term.join(':');
  if (action !== 'suggest') return { slot, focus: Math.max(0, Math.min(index, rows.length - 1)) };

  const vocabulary = VOCABULARIES.find((one) => one === slot.field.offers);
  const suggestions = new Map<number, string[]>();
  const written = [...rows.entries()].filter(([, [text]]) => text).slice(-MOST_LOOKED_UP);
  for (const [at, [text = '']] of written) {
    const terms =
      vocabulary && (await suggestTerms(visit.site.db, editorOf(visit), vocabulary, text));
    suggestions.set(at, terms ?? []);
  }
  return { slot, focus: written.at(-1)?.[0] ?? 0, suggestions };
}
