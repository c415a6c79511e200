import type { Row } from './field.js';
import { inputName, type Slot } from './fields.js';

/** How long each byte is as a browser sends it. To encode a long text takes 25 times its size in memory. */
const SENT_LENGTHS = Array.from({ length: 256 }, (_, byte) => {
  const sign = String.fromCharCode(byte);
  if (sign === '\n') return '%0D%0A'.length;
  return /[\w *.-]/.test(sign) ? 1 : 3;
});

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
  let total = 0;
  for (const row of rows) {
    const pairs = row.map((cell, column) => `${inputName(slot, column)}=${cell}&`);
    for (const byte of Buffer.from(pairs.join(''))) total += SENT_LENGTHS[byte] ?? 0;
  }
  return total;
}
