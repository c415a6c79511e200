import { type FileHandle, open } from 'node:fs/promises';

/* TIFF 6.0, sections 2, 8 and 15; and BigTIFF, which has wider counts and offsets. */
const TAGS = { compression: 259, rowsPerStrip: 278, planes: 284, tileLength: 323 };
/** None, CCITT, LZW, Deflate and PackBits. */
const LINEAR_COMPRESSIONS = [1, 2, 3, 4, 5, 8, 32773, 32946];
const VALUE_BYTES = new Map([
  [3, 2],
  [4, 4],
  [16, 8],
]);
const MOST_ENTRIES = 1000;

/** How many rows of a TIFF's first page are decoded at once. Infinity if it does not say. */
export async function rowsAtOnce(file: string): Promise<number> {
  const handle = await open(file);
  const tags = await firstDirectory(handle).finally(() => handle.close());
  if (tags.has(TAGS.tileLength)) return tags.get(TAGS.tileLength) ?? Infinity;
  const isLinear = LINEAR_COMPRESSIONS.includes(tags.get(TAGS.compression) ?? 0);
  if (isLinear && tags.get(TAGS.planes) !== 2) return 1;
  return tags.get(TAGS.rowsPerStrip) ?? Infinity;
}

/** Each tag, with its value if that is a whole number. Of a repeated tag, the first counts. */
async function firstDirectory(handle: FileHandle): Promise<Map<number, number | undefined>> {
  async function read(position: number, length: number): Promise<Buffer> {
    return (await handle.read(Buffer.alloc(length), 0, length, position)).buffer;
  }
  const header = await read(0, 16);
  function numberIn(bytes: Buffer, at: number, length: number): number {
    const digits = [...bytes.subarray(at, at + length)];
    if (header.toString('latin1', 0, 2) === 'II') digits.reverse();
    return digits.reduce((value, digit) => value * 256 + digit, 0);
  }

  const [word, countBytes] = numberIn(header, 2, 2) === 43 ? [8, 8] : [4, 2];
  const entryBytes = 4 + 2 * word;
  const directory = await read(
    numberIn(header, word, word),
    countBytes + MOST_ENTRIES * entryBytes,
  );
  const count = numberIn(directory, 0, countBytes);
  const tags = new Map<number, number | undefined>();
  if (count > MOST_ENTRIES) return tags;
  for (let index = count - 1; index >= 0; index--) {
    const at = countBytes + index * entryBytes;
    const length = VALUE_BYTES.get(numberIn(directory, at + 2, 2));
    tags.set(numberIn(directory, at, 2), length && numberIn(directory, at + 4 + word, length));
  }
  return tags;
}
