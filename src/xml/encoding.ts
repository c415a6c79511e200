import iconv from 'iconv-lite';

export type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Takes each chunk in turn, and then `undefined` for the end. */
export type TextStream = (chunk: Buffer | undefined) => string;

const HEAD_LENGTH = 4096;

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

/** The same bytes, in chunks long enough to hold a declaration and never ending inside a UTF-8 character. */
export async function* regrouped(bytes: Bytes): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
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

/** The five bytes that Windows-1252 leaves out keep their ISO-8859-1 meaning. */
export function decodeWindows1252(bytes: Buffer): string {
  return iconv
    .decode(bytes, 'windows-1252')
    .replaceAll('\uFFFD', (_, index: number) => bytes.toString('latin1', index, index + 1));
}

/** In UTF-8 read as Latin-1: a sound character of several bytes, or else a stray byte. */
const CHARACTER_OR_STRAY =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|([\x80-\xff])/g;

/** Makes sound UTF-8 of text in which some pieces were pasted in from Windows. */
export function withStraysAsWestern(chunk: Buffer): Buffer {
  const mended = chunk.toString('latin1').replace(CHARACTER_OR_STRAY, (sound, stray?: string) => {
    if (!stray) return sound;
    return Buffer.from(decodeWindows1252(Buffer.from(stray, 'latin1'))).toString('latin1');
  });
  return Buffer.from(mended, 'latin1');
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
