import type { Spool } from '../../platform/spool.js';

/** Where a record lies in the spool, in bytes. */
export interface RecordSpan {
  start: number;
  end: number;
  /** The content of its `metadata` element. */
  metadata?: { start: number; end: number };
}

export interface SplitReply {
  /** The reply without its records. */
  envelope: string;
  records: RecordSpan[];
}

const LANDMARK = /<!--|<!\[CDATA\[|<(\/?)(?:[\w.-]+:)?(record|metadata)(?=[\s/>])[^<>]*>/g;
const LONGEST_TAG = 16_384;

/**
 * Copies a reply into a spool as UTF-8, and finds its records without parsing them. Each can then
 * be read alone, so a huge record is streamed and a broken one spoils no other.
 */
export async function splitReply(texts: AsyncIterable<string>, spool: Spool): Promise<SplitReply> {
  const scanner = new Scanner();
  for await (const text of texts) {
    const bytes = Buffer.from(text);
    await spool.write(bytes);
    // As Latin-1, one character is one byte, so that indexes are offsets into the spool.
    scanner.scan(bytes.toString('latin1'));
  }
  return scanner.finish();
}

class Scanner {
  private readonly records: RecordSpan[] = [];
  private envelope = '';
  private pending = '';
  /** Where `pending` starts in the reply. */
  private offset = 0;
  /** What ends the comment or CDATA section in hand. */
  private terminator?: string;
  private record?: RecordSpan;
  // Payloads have elements of these names too: MARCXML's root is `record`.
  private recordDepth = 0;
  private metadataDepth = 0;

  scan(text: string): void {
    this.pending += text;
    while (this.terminator ? this.leaveSection(this.terminator) : this.passLandmark());
  }

  finish(): SplitReply {
    this.advance(this.pending.length);
    return { envelope: Buffer.from(this.envelope, 'latin1').toString(), records: this.records };
  }

  private advance(length: number): void {
    if (!this.record) this.envelope += this.pending.slice(0, length);
    this.pending = this.pending.slice(length);
    this.offset += length;
  }

  private leaveSection(terminator: string): boolean {
    const at = this.pending.indexOf(terminator);
    this.advance(at < 0 ? Math.max(0, this.pending.length - terminator.length) : at);
    if (at >= 0) this.terminator = undefined;
    return at >= 0;
  }

  private passLandmark(): boolean {
    LANDMARK.lastIndex = 0;
    const match = LANDMARK.exec(this.pending);
    if (!match) {
      // The last "<" may start a landmark that the next chunk completes.
      const open = this.pending.lastIndexOf('<');
      const mayContinue = open >= 0 && this.pending.length - open < LONGEST_TAG;
      this.advance(mayContinue ? open : this.pending.length);
      return false;
    }

    const [tag, slash, name] = match;
    this.advance(match.index);
    if (!name) this.terminator = tag === '<!--' ? '-->' : ']]>';
    const step = slash ? -1 : Number(!tag.endsWith('/>'));
    if (name === 'record' && this.metadataDepth === 0) this.passRecordTag(step, tag.length);
    else if (name === 'metadata') this.passMetadataTag(step, tag.length);
    else this.advance(tag.length);
    return true;
  }

  private passRecordTag(step: number, length: number): void {
    if (step > 0) this.record ??= { start: this.offset, end: this.offset };
    this.advance(length);
    if (!this.record || (this.recordDepth += step) > 0) return;
    this.records.push({ ...this.record, end: this.offset });
    this.record = undefined;
  }

  private passMetadataTag(step: number, length: number): void {
    const { record } = this;
    const opens = step > 0 && record && !record.metadata;
    if (opens) record.metadata = { start: this.offset + length, end: this.offset + length };
    if (record?.metadata && (opens || this.metadataDepth > 0)) {
      this.metadataDepth += step;
      if (this.metadataDepth === 0) record.metadata.end = this.offset;
    }
    this.advance(length);
  }
}
