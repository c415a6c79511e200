import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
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
  private spill?: { folder: string; file: number };

  add(text: string): void {
    if (this.heldBytes < HELD_BYTES) {
      this.held.push(text);
      this.heldBytes += text.length + 16;
      return;
    }
    this.spill ??= createSpill();
    const end = this.offsets.at(-1) ?? 0;
    this.offsets.push(end + writeSync(this.spill.file, text, end));
  }

  get(index: number): string {
    if (index < this.held.length) return this.held[index] ?? '';
    const at = index - this.held.length;
    const [start, end] = [this.offsets[at], this.offsets[at + 1]];
    if (!this.spill || start === undefined || end === undefined) return '';
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.toString('utf8', 0, readSync(this.spill.file, bytes, 0, bytes.length, start));
  }

  close(): void {
    if (!this.spill) return;
    closeSync(this.spill.file);
    rmSync(this.spill.folder, { recursive: true, force: true });
  }
}

function createSpill(): { folder: string; file: number } {
  const folder = mkdtempSync(path.join(tmpdir(), 'legajo-sheet-'));
  return { folder, file: openSync(path.join(folder, 'strings'), 'w+') };
}
