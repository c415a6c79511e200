import { isAscii, isUtf8 } from 'node:buffer';
import {
  type Bytes,
  declaredEncoding,
  decodeWindows1252,
  markedEncoding,
  regrouped,
  textStream,
  type TextStream,
  UNICODE,
  WESTERN,
  withStraysAsWestern,
} from './encoding.js';

/**
 * Gives a harvested document as sound UTF-8, whatever it claims to be. `charset` is from the HTTP
 * header. `onRepair` is called if the bytes were not in the encoding that the document declares.
 */
export async function* toUtf8(
  bytes: Bytes,
  charset: string | undefined,
  onRepair: () => void,
): AsyncGenerator<Buffer> {
  let convert: ((chunk: Buffer) => Buffer) | undefined;
  for await (const chunk of regrouped(bytes)) {
    convert ??= converterFor(chunk, charset?.toLowerCase(), onRepair);
    yield convert(chunk);
  }
}

function converterFor(
  head: Buffer,
  charset: string | undefined,
  onRepair: () => void,
): (chunk: Buffer) => Buffer {
  const marked = markedEncoding(head);
  const wide = marked && marked !== 'utf-8' ? textStream(marked) : undefined;
  if (wide) return (chunk) => Buffer.from(wide(chunk));

  const declared = declaredEncoding(head) ?? 'utf-8';
  const legacy = legacyStream(declared) ?? legacyStream(charset);
  const claimsUtf8 = /^utf-?8$/.test(declared);
  // Text in an older encoding is almost never valid UTF-8, so the first accents settle which it is.
  let found: 'utf8' | 'legacy' | undefined = declared.includes('2022') ? 'legacy' : undefined;

  return (chunk) => {
    if (!found && isAscii(chunk)) return chunk;
    found ??= legacy && !isUtf8(chunk) ? 'legacy' : 'utf8';
    if (legacy && found === 'legacy') {
      const text = legacy(chunk);
      if (UNICODE.test(declared) || text.includes('\uFFFD')) onRepair();
      return Buffer.from(text);
    }
    const isSound = isUtf8(chunk);
    if (!isSound || !claimsUtf8) onRepair();
    return isSound ? chunk : withStraysAsWestern(chunk);
  };
}

function legacyStream(name: string | undefined): TextStream | undefined {
  if (name === undefined || UNICODE.test(name)) return undefined;
  if (!WESTERN.test(name)) return textStream(name);
  return (chunk) => (chunk ? decodeWindows1252(chunk) : '');
}
