import { randomUUID } from 'node:crypto';
import { appendFileSync, closeSync, openSync, readSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const HELD_BYTES = 4_000_000;

/**
 * A workbook keeps all its texts in one list, to which cells point. The first few megabytes,
 * where the repeated ones are, stay in memory, and the rest goes to a temporary file.
 */
export class SharedStrings {
  private readonly held: string[] = [];
  private heldBytes = 0;
  private readonly offsets = [0];
  private spill?: number;

  add(text: string): void {
    if (this.heldBytes < HELD_BYTES) {
      this.held.push(text);
      this.heldBytes += text.length + 16;
      return;
    }
    this.spill ??= openSpill();
    // Unlike `writeSync`, it fails if a full disk takes only part of the text.
    appendFileSync(this.spill, text);
    this.offsets.push((this.offsets.at(-1) ?? 0) + Buffer.byteLength(text));
  }

  get(index: number): string {
    if (index < this.held.length) return this.held[index] ?? '';
    const at = index - this.held.length;
    const [start, end] = [this.offsets[at], this.offsets[at + 1]];
    if (!this.spill || start === undefined || end === undefined) return '';
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.toString('utf8', 0, readSync(this.spill, bytes, 0, bytes.length, start));
  }

  close(): void {
    if (this.spill) closeSync(this.spill);
  }
}

/** Unlinked at once, so that the space is freed however the process ends. */
function openSpill(): number {
  const name = path.join(tmpdir(), `legajo-${randomUUID()}`);
  const file = openSync(name, 'wx+', 0o600);
  unlinkSync(name);
  return file;
}
