import type { Row } from './field.js';
import { inputName, type Slot } from './fields.js';

/** The longest slots that a form must do without, so that a browser can send it within `mostBytes`. */
export function slotsBeyond(mostBytes: number, rows: Map<Slot, Row[]>): Slot[] {
  const sized = [...rows].map(([slot, own]) => ({ slot, bytes: bytesOf(slot, own) }));
  let total = 0;
  return sized
    .sort((one, other) => one.bytes - other.bytes)
    .filter(({ bytes }) => (total += bytes) > mostBytes)
    .map(({ slot }) => slot);
}

function bytesOf(slot: Slot, rows: Row[]): number {
  const pairs = rows.flatMap((row) =>
    row.map((cell, column): [string, string] => [
      inputName(slot, column),
      cell.replaceAll('\n', '\r\n'),
    ]),
  );
  return new URLSearchParams(pairs).toString().length;
}
