import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { XmlError } from './error.js';

export type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Takes each chunk in turn, and then `undefined` for the end. */
export type TextStream = (chunk: Buffer | undefined) => string;

interface Decoded {
  text: string;
  /** Why decoding stopped after `text`. */
  fault?: string;
}

type Decoder = (chunk: Buffer | undefined) => Decoded;

const HEAD_LENGTH = 4096;
const NO_BYTES = Buffer.alloc(0);

/** Byte-order marks, and a first `<` in the wide encodings (XML 1.0, appendix F). */
const SIGNATURES = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['3c000000', 'utf-32le'],
  ['0000003c', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['3c00', 'utf-16le'],
  ['003c', 'utf-16be'],
] as const;

const DECLARATION = /<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)["']/i;
/** A declaration that could be read byte by byte is in UTF-8, whichever of these it says. */
export const UNICODE = /^(utf-?(8|16|32)|unicode)/;
export const WESTERN = /^(iso[-_ ]?8859[-_]?1|latin-?1|(windows|cp)-?1252|(us-)?ascii|ansi)$/;

/** Decodes an XML document. At bytes that do not fit its encoding, yields what came before and throws. */
export async function* decodeXml(
  bytes: Bytes,
  warn: (message: string) => void,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  for await (const chunk of regrouped(bytes)) {
    decoder ??= decoderFor(chunk, warn);
    const { text, fault } = decoder(chunk);
    if (text) yield text;
    if (fault) throw new XmlError(fault);
  }
  const { text, fault } = decoder?.(undefined) ?? {};
  if (text) yield text;
  if (fault) throw new XmlError(fault);
}

/** The same bytes, in chunks long enough to hold a declaration and never ending inside a UTF-8 character. */
export async function* regrouped(bytes: Bytes): AsyncGenerator<Buffer> {
  let held: Buffer = NO_BYTES;
  for await (const chunk of bytes) {
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    if (held.length < HEAD_LENGTH) continue;
    const lead = held.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? held.length : held.length - 3 + lead;
    yield held.subarray(0, end);
    held = held.subarray(end);
  }
  if (held.length > 0) yield held;
}

export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}

/** In lower case. */
export function declaredEncoding(head: Buffer): string | undefined {
  return DECLARATION.exec(head.toString('latin1', 0, HEAD_LENGTH))?.[1]
    ?.trim()
    .toLowerCase();
}

function decoderFor(head: Buffer, warn: (message: string) => void): Decoder {
  const marked = markedEncoding(head);
  if (marked) return marked === 'utf-8' ? decodeUtf8 : libraryDecoder(marked);

  const name = declaredEncoding(head) ?? 'utf-8';
  if (UNICODE.test(name)) return decodeUtf8;
  return WESTERN.test(name) ? westernDecoder(name, warn) : libraryDecoder(name);
}

function decodeUtf8(bytes: Buffer = NO_BYTES): Decoded {
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return { text };
  const written = Buffer.from(text);
  const firstBad = bytes.findIndex((byte, index) => byte !== written[index]);
  return {
    text: bytes.toString('utf8', 0, firstBad),
    fault:
      'the bytes here are not UTF-8. Save the file as UTF-8, or name its real encoding in its ' +
      'first line, as in <?xml version="1.0" encoding="windows-1252"?>',
  };
}

/**
 * Editors save as UTF-8 and leave the old declaration. Real Western text is almost never
 * valid UTF-8, so the bytes are read as UTF-8 for as long as they are.
 */
function westernDecoder(declared: string, warn: (message: string) => void): Decoder {
  let seen: 'ascii' | 'utf8' | 'western' = 'ascii';
  return (bytes = NO_BYTES) => {
    if (seen === 'western' || !isUtf8(bytes)) {
      seen = 'western';
      return { text: decodeWindows1252(bytes) };
    }
    if (seen === 'ascii' && !isAscii(bytes)) {
      seen = 'utf8';
      warn(`declared as ${declared} but saved as UTF-8, and read as UTF-8`);
    }
    return { text: bytes.toString('utf8') };
  };
}

/** The five bytes that Windows-1252 leaves out keep their ISO-8859-1 meaning. */
export function decodeWindows1252(bytes: Buffer): string {
  return iconv
    .decode(bytes, 'windows-1252')
    .replaceAll('\uFFFD', (_, index: number) => bytes.toString('latin1', index, index + 1));
}

function libraryDecoder(name: string): Decoder {
  const decode = textStream(name);
  if (!decode) {
    throw new XmlError(`the declared encoding "${name}" is unknown; save the file as UTF-8`);
  }
  return (chunk) => {
    const text = decode(chunk);
    const bad = name.startsWith('utf') ? -1 : text.indexOf('\uFFFD');
    if (bad < 0) return { text };
    return { text: text.slice(0, bad), fault: `the bytes here are not ${name}, as declared` };
  };
}

/** A decoder for an encoding, if it is known. */
export function textStream(name: string): TextStream | undefined {
  return iconvStream(name) ?? icuStream(name);
}

function iconvStream(name: string): TextStream | undefined {
  if (!iconv.encodingExists(name)) return undefined;
  const decoder = iconv.getDecoder(name);
  return (chunk) => (chunk ? decoder.write(chunk) : (decoder.end() ?? ''));
}

/** Node knows a few encodings that iconv-lite does not, such as ISO-2022-JP. */
function icuStream(name: string): TextStream | undefined {
  try {
    const decoder = new TextDecoder(name);
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  } catch {
    return undefined;
  }
}
