import { decodeXML } from 'entities';
import type { Header } from '../../oai/protocol.js';
import type { Spool } from '../../platform/spool.js';
import { childElements, type XmlElement } from '../../xml/element.js';
import type { Bytes } from '../../xml/encoding.js';
import { XmlError } from '../../xml/error.js';
import { parseSmallXml } from '../../xml/parse.js';
import type { RecordSpan, Span } from './outline.js';

/** Its XML can be read until the next page is asked for. */
export interface HarvestedRecord {
  header: Header;
  /** The XML inside `metadata`, repaired and in UTF-8. */
  metadata?: () => Bytes;
  /** The `about` containers. */
  about: XmlElement[];
  /** The whole `record` element, likewise, to be kept and one day given to `reopenRecord`. */
  original: () => Bytes;
}

/** Declarations such as `xmlns:dc="…"`, by the attribute's name. */
export type Declarations = ReadonlyMap<string, string>;

const FIELD = /<(?:[\w.-]+:)?(identifier|datestamp|setSpec)(?:\s[^<>]*)?>([^<]*)/g;
const SECTION = /<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>/g;
const DELETED = /^<[^>]*\sstatus\s*=\s*["']\s*deleted\s*["']/i;
const DECLARATION = /\s(xmlns(?::[\w.-]+)?)\s*=\s*(?:"[^"<>]*"|'[^'<>]*')/g;
const FIRST_TAG = /^((?:\s|<!--(?:(?!-->)[^])*-->|<\?[^<>]*>)*<[\w.:-]+)([^<>]*)>/;

/** What surrounds a payload is held in memory, so no more than this is looked at. */
const LARGEST_WRAPPING = 1_000_000;

const LONGEST_START = 16_384;

function textIn(spool: Spool, { start, end }: Span): Promise<string> {
  return spool.slice(start, Math.min(end, start + LARGEST_WRAPPING)).then(String);
}

/** A pattern reads the three plain fields several times faster than a parser would. */
export async function readHeader(spool: Spool, span: RecordSpan): Promise<Header> {
  const start = span.header?.start ?? span.start;
  const text = span.header ? await textIn(spool, { start, end: endOfHeader(span) }) : '';
  const plain = text.replace(SECTION, (_, data: string | undefined = '') =>
    data.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
  const header: Header = {
    identifier: '',
    datestamp: '',
    setSpecs: [],
    deleted: DELETED.test(text),
  };
  for (const [, name, written = ''] of plain.matchAll(FIELD)) {
    const value = decodeXML(written).trim();
    if (name === 'identifier' || name === 'datestamp') header[name] ||= value;
    else if (value) header.setSpecs.push(value);
  }
  return header;
}

function endOfHeader({ metadata, end }: RecordSpan): number {
  return metadata?.start ?? end;
}

export function declarationsIn(xml: string): [string, string][] {
  if (!xml.includes('xmlns')) return [];
  return Array.from(xml.matchAll(DECLARATION), ([whole, name = '']) => [name, whole]);
}

export async function readRecord(
  spool: Spool,
  span: RecordSpan,
  header: Header,
  outer: Declarations,
): Promise<HarvestedRecord> {
  const { start, end, metadata } = span;
  const original = (): Bytes => standingAlone(spool, span, outer);
  if (!metadata) return { header, about: [], original };

  const before = await textIn(spool, { start, end: metadata.start });
  const after = await textIn(spool, { start: metadata.end, end });
  // The default namespace is the protocol's, which no payload means to be in.
  const inScope = new Map([...outer, ...declarationsIn(before)]);
  inScope.delete('xmlns');
  return {
    header,
    metadata: () => standingAlone(spool, metadata, inScope),
    about: after.includes('about') ? aboutIn(after, inScope) : [],
    original,
  };
}

/** A flaw in what is said about a record is no reason to lose the record. */
function aboutIn(afterPayload: string, inScope: Declarations): XmlElement[] {
  const containers = afterPayload.slice(
    afterPayload.indexOf('>') + 1,
    afterPayload.lastIndexOf('<'),
  );
  try {
    const xml = `<record${[...inScope.values()].join('')}>${containers}</record>`;
    return childElements(parseSmallXml(xml), 'about');
  } catch (error) {
    if (error instanceof XmlError) return [];
    throw error;
  }
}

/** A part of a reply, with the namespaces that it had from the elements around it. */
async function* standingAlone(
  spool: Spool,
  { start, end }: Span,
  inScope: Declarations,
): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of spool.read(start, end)) {
    yield isFirst ? declaring(chunk, inScope) : chunk;
    isFirst = false;
  }
}

function declaring(chunk: Buffer, inScope: Declarations): Buffer {
  const [, opening, attributes = ''] =
    FIRST_TAG.exec(chunk.toString('latin1', 0, LONGEST_START)) ?? [];
  if (!opening) return chunk;
  const own = attributes.replace(/\s+=/g, '=');
  let missing = '';
  for (const [name, declaration] of inScope) {
    if (!own.includes(`${name}=`)) missing += declaration;
  }
  if (!missing) return chunk;
  const at = opening.length;
  return Buffer.concat([chunk.subarray(0, at), Buffer.from(missing), chunk.subarray(at)]);
}
