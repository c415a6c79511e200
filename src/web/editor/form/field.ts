import type { Vocabulary } from '../../../catalog/edit/terms.js';
import type { Description } from '../../../description/description.js';

/** What is typed in one line of a field: a text for each column. */
export type Row = string[];

export interface Column {
  name: string;
  /** For a list to choose from: the values, and how the key of each one’s wording begins. */
  choices?: { values: readonly string[]; wording: string };
}

/** How one part of a description is shown as text, and read back. */
export interface Field {
  key: string;
  /** The key of its wording. */
  label: string;
  isProse?: boolean;
  isRepeated?: boolean;
  /** The first says what the row is about, and the others qualify it. */
  columns: Column[];
  /** What is offered for its first column. */
  offers?: Vocabulary | 'languages' | 'scripts' | 'archives';
  rowsOf(description: Description): Row[];
  /** Gives the description with these rows, none of them empty. It may throw a `Refusal`. */
  withRows(description: Description, rows: Row[]): Description;
}

/** The items for some rows. A row that was not touched stays exactly the item that it showed. */
export function itemsOf<Item>(
  rows: Row[],
  held: Item[] | undefined,
  show: (item: Item) => Row,
  read: (row: Row) => Item,
): Item[] {
  const shown = (held ?? []).map((item) => ({ item, text: show(item).join('\n') }));
  return rows.map((row) => {
    const index = shown.findIndex(({ text }) => text === row.join('\n'));
    return (index < 0 ? undefined : shown.splice(index, 1)[0]?.item) ?? read(row);
  });
}
