import type { Metadata, Sharp } from 'sharp';
import { rowsAtOnce } from './tiff.js';

export interface Dimensions {
  width: number;
  height: number;
}

/** Of an image decoded a few rows at a time, one held whole, and one that costs twice that. */
const MOST_PIXELS = { streamed: 250_000_000, whole: 25_000_000, avif: 13_000_000 };
const LONGEST_SIDE = 20_000;
const MOST_STREAMED_ROWS = 512;
/** CMYK and transparency. */
const MOST_CHANNELS = 5;
const PATIENCE_SECONDS = 60;

const DECODERS = ['Jpeg', 'Png', 'Tiff', 'Webp', 'Nsgif', 'Heif'];

let decoder: Promise<(file: string) => Sharp> | undefined;

/** Only raster formats are decoded: an SVG can take any time and memory to draw. */
async function loadDecoder(): Promise<(file: string) => Sharp> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  sharp.concurrency(1);
  sharp.block({ operation: ['VipsForeignLoad'] });
  sharp.unblock({ operation: DECODERS.map((name) => `VipsForeignLoad${name}`) });
  // Scanners write harmless oddities, which the default level takes for faults.
  return (file) =>
    sharp(file, { failOn: 'error', autoOrient: true, limitInputPixels: MOST_PIXELS.streamed });
}

async function isStreamed(file: string, { format, isProgressive }: Metadata): Promise<boolean> {
  if (format === 'tiff') return (await rowsAtOnce(file)) <= MOST_STREAMED_ROWS;
  return ['jpeg', 'png'].includes(format) && !isProgressive;
}

async function isWithinBounds(file: string, header: Metadata): Promise<boolean> {
  const { width, height, channels, depth } = header;
  if (channels > MOST_CHANNELS || !['uchar', 'ushort'].includes(depth)) return false;
  if (Math.max(width, height) > LONGEST_SIDE) return false;
  const most = MOST_PIXELS[header.format === 'heif' ? 'avif' : 'whole'];
  return width * height <= most || isStreamed(file, header);
}

/** The size of an image as it is shown. Undefined if it is none, or too large to shrink. */
export async function measureImage(file: string): Promise<Dimensions | undefined> {
  const open = await (decoder ??= loadDecoder());
  const header = await open(file)
    .metadata()
    .catch(() => undefined);
  return header && (await isWithinBounds(file, header)) ? header.autoOrient : undefined;
}

/** One image at a time, so that their memory does not add up. */
let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * An image as WebP within a square: upright, in sRGB, and without its metadata. Undefined if it is
 * damaged, or `measureImage` refuses it.
 */
export async function shrinkImage(file: string, side: number): Promise<Buffer | undefined> {
  if (!(await measureImage(file))) return undefined;
  const open = await (decoder ??= loadDecoder());
  const shrunk = lastTurn
    .then(() =>
      open(file)
        .resize(side, side, { fit: 'inside', withoutEnlargement: true })
        .webp({ effort: 2 })
        .timeout({ seconds: PATIENCE_SECONDS })
        .toBuffer(),
    )
    .catch(() => undefined);
  lastTurn = shrunk;
  return shrunk;
}
