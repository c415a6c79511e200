import type { Repair } from '../../xml/repair.js';

/** A stretch of the spool, in bytes. */
export interface Span {
  start: number;
  end: number;
}

/** A `record`, or a `header` that stands alone as in ListIdentifiers. */
export interface RecordSpan extends Span {
  header?: Span;
  /** The content of its `metadata` element. */
  metadata?: Span;
  repairs?: Set<Repair>;
}

export interface Tag extends Span {
  name: string;
  /** 1 for a start tag, -1 for an end tag and 0 for an empty element. */
  step: number;
  leadsToHeader: boolean;
}

const ENDS_A_LIST = new Set(['resumptionToken', 'ListRecords', 'GetRecord', 'OAI-PMH']);

/**
 * Works out where the records lie from the protocol's own tags. Payloads have elements of the same
 * names (MARCXML's root is `record`) and may leave any unclosed, so no count of tags is trusted.
 */
export class Outline {
  readonly records: RecordSpan[] = [];
  /** The one in hand. */
  record?: RecordSpan;
  private metadataDepth = 0;
  private previous?: Tag;

  pass(tag: Tag): void {
    if (tag.name === 'record') this.passRecord(tag);
    else if (tag.name === 'header') this.passHeader(tag);
    else if (tag.name === 'metadata') this.passMetadata(tag);
    else if (ENDS_A_LIST.has(tag.name)) this.close(tag.start);
    this.previous = tag;
  }

  envelope(size: number): Span[] {
    const gaps = this.records.map(({ start }, index) => ({
      start: this.records[index - 1]?.end ?? 0,
      end: start,
    }));
    const last = { start: this.records.at(-1)?.end ?? 0, end: size };
    return [...gaps, last].filter(({ start, end }) => start < end);
  }

  private passRecord({ step, start, end, leadsToHeader }: Tag): void {
    // Some aggregators wrap a whole OAI record as the payload of their own.
    const isWrapped = this.metadataDepth === 1 && this.previous?.name === 'metadata';
    if (step > 0 && (!this.record || (leadsToHeader && !isWrapped))) {
      this.close(start);
      this.record = { start, end };
    } else if (step < 0 && this.metadataDepth === 0) {
      this.close(end);
    } else if (step === 0 && !this.record) {
      this.records.push({ start, end });
    }
  }

  private passHeader({ step, start, end }: Tag): void {
    const { record } = this;
    const standsAlone = record !== undefined && record.start === record.header?.start;
    if (step > 0 && (!record || standsAlone)) {
      this.close(start);
      this.record = { start, end, header: { start, end } };
    } else if (step > 0 && record && !record.metadata) {
      record.header ??= { start, end };
    } else if (step < 0 && record?.header && !record.metadata) {
      record.header.end = end;
      if (standsAlone) this.close(end);
    }
  }

  private passMetadata({ step, start, end }: Tag): void {
    const { record } = this;
    if (record && !record.metadata && step > 0) {
      record.metadata = { start: end, end };
      this.metadataDepth = 1;
    } else if (record?.metadata && this.metadataDepth > 0) {
      this.metadataDepth += step;
      if (step < 0) record.metadata.end = start;
    }
  }

  private close(end: number): void {
    const { record } = this;
    if (!record) return;
    record.end = end;
    // What was left open runs on to the end of the record, for its reader to say what is wrong.
    if (record.metadata && this.metadataDepth > 0) record.metadata.end = end;
    this.records.push(record);
    this.record = undefined;
    this.metadataDepth = 0;
  }
}
