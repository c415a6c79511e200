import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';

const HEAD_BYTES = 16;
const MOST_LAYERS = 3;

const UNPACKERS = {
  gzip: createGunzip,
  deflate: createInflate,
  rawDeflate: createInflateRaw,
  br: createBrotliDecompress,
} satisfies Record<string, () => Transform>;

type Coding = keyof typeof UNPACKERS;

/**
 * Unpacks a body by what its bytes are, since servers compress without saying so, say so without
 * compressing, and compress twice. `onMislabelled` is told when the header was wrong.
 */
export async function* decompressed(
  body: AsyncIterable<Buffer>,
  header: string | undefined,
  onMislabelled: () => void,
): AsyncGenerator<Buffer> {
  const declared = header?.toLowerCase().match(/gzip|deflate|\bbr\b/g) ?? [];
  let bytes = body;
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const [head, whole] = await peek(bytes);
    const label = declared.pop();
    const coding = codingOf(head, label);
    if (head.length > 0 && label !== (coding === 'rawDeflate' ? 'deflate' : coding)) {
      onMislabelled();
    }
    bytes = whole;
    if (!coding) break;
    // A failure reaches the reader through the last stream.
    bytes = pipeline(Readable.from(whole), UNPACKERS[coding](), () => undefined);
  }
  yield* bytes;
}

function codingOf(head: Buffer, label: string | undefined): Coding | undefined {
  if (head.length < 2) return undefined;
  const signature = head.readUInt16BE();
  if (signature === 0x1f8b) return 'gzip';
  if ([0x7801, 0x785e, 0x789c, 0x78da].includes(signature)) return 'deflate';
  // These two have no signature, so the label is believed unless the bytes are plainly markup.
  if (/^(\xef\xbb\xbf)?\s*<[?!\w]/.test(head.toString('latin1', 0, HEAD_BYTES))) return undefined;
  if (label === 'deflate') return signature % 31 === 0 && signature & 0x800 ? label : 'rawDeflate';
  return label === 'br' ? label : undefined;
}

async function peek(bytes: AsyncIterable<Buffer>): Promise<[Buffer, AsyncIterable<Buffer>]> {
  const iterator = bytes[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = head.length > 0 ? Buffer.concat([head, next.value]) : next.value;
  }

  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, whole()];
}
