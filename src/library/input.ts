import { createReadStream } from 'node:fs';
import { types } from 'node:util';
import { FileRefusal } from '../formats/notice.js';
import { regrouped } from '../xml/encoding.js';
import { LegajoError } from './error.js';
import type { Input } from './types.js';

const TEXT = /^\s*(<|$)|[\r\n]/;
/** Text has been decoded already, and this mark overrules the encoding that it declares. */
const UTF8_MARK = '\uFEFF';
const CHUNK_BYTES = 64 * 1024;

/** Any input as chunks, of which the first is long enough to tell its format. */
export async function* chunksOf(input: Input, limit: number): AsyncGenerator<Buffer, void> {
  let size = 0;
  for await (const chunk of regrouped(bytesOf(input))) {
    size += chunk.length;
    if (size > limit) throw new FileRefusal({ key: 'importer.file.tooLarge', values: { limit } });
    yield chunk;
  }
}

async function* bytesOf(input: Input): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const piece of piecesOf(input)) {
    const bytes =
      typeof piece === 'string'
        ? Buffer.from(isFirst && !piece.startsWith(UTF8_MARK) ? UTF8_MARK + piece : piece)
        : Buffer.from(piece.buffer, piece.byteOffset, piece.byteLength);
    isFirst = false;
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }
}

type Piece = Uint8Array | string;

function piecesOf(input: Input): AsyncIterable<Piece> | Piece[] {
  if (typeof input === 'string') return TEXT.test(input) ? [input] : createReadStream(input);
  if (types.isUint8Array(input)) return [input];
  if (types.isArrayBuffer(input)) return [new Uint8Array(input)];
  if (input instanceof URL) return createReadStream(input);
  if (Symbol.asyncIterator in Object(input)) return input;
  throw new LegajoError('invalidArgument', 'A document must be a path, text, bytes or a stream.');
}
