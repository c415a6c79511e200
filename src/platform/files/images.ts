import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Metadata, Sharp } from 'sharp';
import { packagePath } from '../paths.js';
import { rowsAtOnce } from './tiff.js';

export interface Dimensions {
  width: number;
  height: number;
}

const MOST_PIXELS = 250_000_000;
/** Decoded sizes: of an image held whole, of a band of one that is not, and of a small one. */
const MOST_BYTES = { whole: 80_000_000, band: 32_000_000, small: 12_000_000 };
const LONGEST_SIDE = 20_000;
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
    sharp(file, { failOn: 'error', autoOrient: true, limitInputPixels: MOST_PIXELS });
}

/** What a row costs to decode. AVIF takes twice what it gives. */
function rowBytes({ format, width, channels, depth }: Metadata): number {
  return width * channels * (depth === 'ushort' ? 2 : 1) * (format === 'heif' ? 2 : 1);
}

async function rowsHeld(file: string, { format, isProgressive }: Metadata): Promise<number> {
  if (format === 'tiff') return rowsAtOnce(file);
  return ['jpeg', 'png'].includes(format) && !isProgressive ? 1 : Infinity;
}

async function isWithinBounds(file: string, header: Metadata): Promise<boolean> {
  const { width, height, channels, depth } = header;
  if (channels > MOST_CHANNELS || !['uchar', 'ushort'].includes(depth)) return false;
  if (Math.max(width, height) > LONGEST_SIDE) return false;
  if (rowBytes(header) * height <= MOST_BYTES.whole) return true;
  return rowBytes(header) * (await rowsHeld(file, header)) <= MOST_BYTES.band;
}

async function headerOf(file: string): Promise<Metadata | undefined> {
  const open = await (decoder ??= loadDecoder());
  const header = await open(file)
    .metadata()
    .catch(() => undefined);
  return header && (await isWithinBounds(file, header)) ? header : undefined;
}

/** The size of an image as it is shown. Undefined if it is none, or too large to shrink. */
export async function measureImage(file: string): Promise<Dimensions | undefined> {
  return (await headerOf(file))?.autoOrient;
}

/** One image at a time, so that their memory does not add up. */
let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * An image as WebP within a square: upright, in sRGB, and without its metadata. Undefined if it is
 * damaged, or `measureImage` refuses it.
 */
export async function shrinkImage(file: string, side: number): Promise<Buffer | undefined> {
  const header = await headerOf(file);
  if (!header) return undefined;
  const shrink = rowBytes(header) * header.height <= MOST_BYTES.small ? shrinkHere : shrinkApart;
  const shrunk = lastTurn.then(() => shrink(file, side)).catch(() => undefined);
  lastTurn = shrunk;
  return shrunk;
}

export async function shrinkHere(file: string, side: number): Promise<Buffer> {
  const open = await (decoder ??= loadDecoder());
  return open(file)
    .resize(side, side, { fit: 'inside', withoutEnlargement: true })
    .webp({ effort: 2 })
    .timeout({ seconds: PATIENCE_SECONDS })
    .toBuffer();
}

/** In a process of its own, which gives all its memory back, and may die without the server. */
async function shrinkApart(file: string, side: number): Promise<Buffer> {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [packagePath('dist/platform/files/shrink-apart.js'), file, String(side)],
    {
      encoding: 'buffer',
      maxBuffer: Infinity,
      timeout: 2000 * PATIENCE_SECONDS,
      windowsHide: true,
    },
  );
  return stdout;
}
