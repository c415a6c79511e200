import { isAscii, isUtf8 } from 'node:buffer';
import {
  type Bytes,
  declaredEncoding,
  decodeWindows1252,
  markedEncoding,
  regrouped,
  textStream,
  UNICODE,
  WESTERN,
} from './encoding.js';
import { XmlError } from './error.js';

interface Decoded {
  text: string;
  /** Why decoding stopped after `text`. */
  fault?: string;
}

type Decoder = (chunk: Buffer | undefined) => Decoded;

const NO_BYTES = Buffer.alloc(0);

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
