import type { ByteReader } from './byte-reader.js';

/** The first line and the named fields that open a WARC record or an HTTP message. */
export interface Head {
  /** By name in lower case. Of a repeated field, the first. */
  fields: Map<string, string>;
  /** As it was written, with the blank line that ends it. */
  bytes: Buffer;
}

export type Field = [name: string, value: string];

export const LONGEST_HEAD = 256 * 1024;

export function isBlank(line: Buffer): boolean {
  return /^\r*\n$/.test(line.toString('latin1', 0, 4));
}

/** Reads on from a head's first line. Gives undefined if the head is cut short or has no end. */
export async function readHead(
  reader: ByteReader,
  first: Buffer,
  encoding: 'utf8' | 'latin1',
): Promise<Head | undefined> {
  const lines = [first];
  let room = LONGEST_HEAD;
  for (let line = first; !isBlank(line); room -= line.length) {
    line = await reader.line(room);
    if (line.length === 0) return undefined;
    lines.push(line);
  }
  const bytes = Buffer.concat(lines);
  return { fields: fieldsIn(bytes.toString(encoding)), bytes };
}

function fieldsIn(head: string): Head['fields'] {
  const unfolded = head.replace(/\n[ \t]+/g, ' ');
  const [, ...lines] = unfolded.replace(/[\r\0]/g, '').split('\n');
  const fields = new Map<string, string>();
  for (const line of lines) {
    const colon = line.indexOf(':');
    const name = line.slice(0, colon).trim().toLowerCase();
    if (colon > 0 && !fields.has(name))
      fields.set(name, line.slice(colon + 1).replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, ''));
  }
  return fields;
}

export function formatFields(fields: Field[]): string {
  return fields.map(([name, value]) => `${name}: ${value.replace(/[\r\n]/g, ' ')}\r\n`).join('');
}

export function formatHead(firstLine: string, fields: Field[]): string {
  return `${firstLine}\r\n${formatFields(fields)}\r\n`;
}
