import type { Spool } from '../../platform/spool.js';
import type { Bytes } from '../../xml/encoding.js';
import { XmlError } from '../../xml/error.js';
import {
  DOUBTFUL_REFERENCE,
  ILLEGAL_CHARACTER,
  INNER_DECLARATION,
  mend,
  type Repair,
} from '../../xml/repair.js';
import { Outline, type RecordSpan } from './outline.js';

export interface SplitReply {
  /** `absent` if something else was sent, and `cut` if the bytes ran out before the root closed. */
  document: 'whole' | 'cut' | 'absent';
  records: RecordSpan[];
  /** The parts of the spool that lie outside the records. */
  envelope: { start: number; end: number }[];
  /** Those made outside the records. */
  repairs: Set<Repair>;
}

const PREFIX = String.raw`(?:[\w.-]+:)?`;
const NAMES = 'record|header|metadata|resumptionToken|ListRecords|GetRecord|OAI-PMH';
const ROOT = new RegExp(`<${PREFIX}OAI-PMH(?=[\\s>])`);
const LANDMARK = new RegExp(
  `<(/?)${PREFIX}(${NAMES})(?=[\\s/>])[^<>]*>|<!--|<!\\[CDATA\\[|` +
    `${INNER_DECLARATION}|${DOUBTFUL_REFERENCE}|${ILLEGAL_CHARACTER}`,
  'g',
);
/** The "<" where one record ends and the next begins. */
const BOUNDARY = `<(?=/${PREFIX}record>\\s*<${PREFIX}record(?:\\s[^<>]*)?>\\s*<${PREFIX}header[\\s>])`;
const IN_SECTION = new Map([
  ['<!--', new RegExp(`-->|${BOUNDARY}|${ILLEGAL_CHARACTER}`, 'g')],
  ['<![CDATA[', new RegExp(`\\]\\]>|${BOUNDARY}|${ILLEGAL_CHARACTER}`, 'g')],
]);
const HEADER_NEXT = new RegExp(`\\s*<${PREFIX}header[\\s>]`, 'y');

const DECLARATION = /^(?:\xef\xbb\xbf)?(?:<\?xml\s[^<>]*>)?/;
const HARMLESS =
  /<!--[^]*?(?:-->|$)|<\?(?!xml\s)[^<>]*>|<!DOCTYPE\s+[\w.:-]*OAI-PMH[^<>]*>|[ \t\r\n]+/g;

/** No landmark is longer, so one that starts before the last so many bytes is whole. */
const LOOKAHEAD = 16_384;
const MOST_NOISE = 1_000_000;

/**
 * Copies a reply into a spool, repairing it on the way, and finds its records without parsing
 * them. Each can then be read alone, so a huge record is streamed and a broken one spoils no other.
 */
export async function splitReply(utf8: Bytes, spool: Spool): Promise<SplitReply> {
  const scanner = new Scanner();
  for await (const chunk of utf8) {
    // As Latin-1, one character is one byte, so that lengths are offsets into the spool.
    await spool.write(scanner.scan(chunk.toString('latin1'), LOOKAHEAD));
    if (scanner.hasSeenEnough()) break;
  }
  await spool.write(scanner.scan('', 0));
  return scanner.finish();
}

class Scanner {
  private readonly outline = new Outline();
  private readonly repairs = new Set<Repair>();
  private place: 'before' | 'inside' | 'after' = 'before';
  private pattern = LANDMARK;
  private pending = '';
  private written = 0;

  /** Gives the bytes that are ready for the spool. */
  scan(text: string, lookahead: number): Buffer {
    this.pending += text;
    if (this.place === 'before') this.findRoot();
    const ready = this.place === 'inside' ? this.passLandmarks(lookahead) : '';
    this.written += ready.length;
    return Buffer.from(ready, 'latin1');
  }

  hasSeenEnough(): boolean {
    return this.place !== 'inside' && this.pending.length > MOST_NOISE;
  }

  finish(): SplitReply {
    const { outline, repairs, place, pending } = this;
    if (place === 'after' && pending.replace(HARMLESS, '')) repairs.add('noiseAfter');
    const isOnlyProlog = /^(<[^>]*)?$/.test(withoutProlog(pending).slice(0, LOOKAHEAD));
    const unfinished = place === 'inside' || isOnlyProlog ? 'cut' : 'absent';
    return {
      document: place === 'after' ? 'whole' : unfinished,
      records: outline.records,
      envelope: outline.envelope(this.written),
      repairs,
    };
  }

  private findRoot(): void {
    const start = this.pending.search(ROOT);
    if (start < 0) return;
    if (withoutProlog(this.pending.slice(0, start))) this.repairs.add('noiseBefore');
    this.pending = this.pending.slice(start);
    this.place = 'inside';
  }

  private passLandmarks(lookahead: number): string {
    const text = this.pending;
    const limit = text.length - lookahead;
    let ready = '';
    let copied = 0;
    let at = 0;

    while (this.place === 'inside') {
      this.pattern.lastIndex = at;
      const match = this.pattern.exec(text);
      if (!match || match.index >= limit) {
        at = Math.max(at, limit);
        break;
      }
      const [found, slash, name] = match;
      at = match.index + found.length;
      if (name) {
        const start = this.written + ready.length + match.index - copied;
        HEADER_NEXT.lastIndex = at;
        const leadsToHeader = name === 'record' && HEADER_NEXT.test(text);
        const step = slash ? -1 : Number(!found.endsWith('/>'));
        this.outline.pass({ name, step, start, end: start + found.length, leadsToHeader });
        if (name === 'OAI-PMH' && slash) this.place = 'after';
        continue;
      }
      if (found === '<') {
        // A section left open ends with its record, or a later record's would close it unnoticed.
        if (this.outline.record) [this.pattern, at] = [LANDMARK, match.index];
        continue;
      }
      const replacement = this.passMark(found);
      if (replacement === undefined) continue;
      ready += text.slice(copied, match.index) + replacement;
      copied = at;
    }

    this.pending = text.slice(at);
    return ready + text.slice(copied, at);
  }

  /** Enters or leaves a comment or a CDATA section, or else gives the repair for a flaw. */
  private passMark(mark: string): string | undefined {
    const section = IN_SECTION.get(mark);
    if (section || mark === '-->' || mark === ']]>') {
      this.pattern = section ?? LANDMARK;
      return undefined;
    }
    const mended = mend(mark);
    if (!mended) return undefined;
    const { record } = this.outline;
    (record ? (record.repairs ??= new Set()) : this.repairs).add(mended.repair);
    return mended.text;
  }
}

function withoutProlog(text: string): string {
  return text.replace(DECLARATION, '').replace(HARMLESS, '');
}

const LARGEST_ENVELOPE = 32_000_000;

/** The reply without its records. Unlike them, it is held in memory. */
export async function readEnvelope(spool: Spool, { envelope }: SplitReply): Promise<string> {
  if (envelope.reduce((sum, { start, end }) => sum + end - start, 0) > LARGEST_ENVELOPE) {
    throw new XmlError(`more than ${LARGEST_ENVELOPE / 1e6} MB of it lie outside any record`);
  }
  const pieces: Buffer[] = [];
  for (const { start, end } of envelope) pieces.push(await spool.slice(start, end));
  return Buffer.concat(pieces).toString();
}
