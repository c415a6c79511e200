import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import {
  decodeWindows1252,
  markedEncoding,
  regrouped,
  textStream,
  type TextStream,
  withStraysAsWestern,
} from '../../xml/encoding.js';
import { FileRefusal, type Warn } from '../notice.js';

const SAMPLE_LENGTH = 200_000;

/** What Excel calls CSV, CSV (Macintosh) and CSV (MS-DOS), in Western Europe and the Americas. */
const WESTERN = ['windows-1252', 'macintosh', 'cp850'];
const LIKELY_LETTER = /[a-zA-Z][áéíóúñçãõàèêôâüöäß]|[áéíóúñ][a-z]|[A-Z][ÁÉÍÓÚÑÇ][A-Z]/g;
/** Read as Windows-1252 this is "Ã", "Â" or "â€" before a sign, which no Western text has. */
const UTF8_LETTER = /(?:[\xc2\xc3]|\xe2\x80)[\x80-\xbf]/;
const HIGH_BYTES = /[\x80-\xff]+/g;

/** Tells a text file's encoding from its bytes, since a CSV file declares none. */
export async function decoderFor(path: string, head: Buffer, warn: Warn): Promise<TextStream> {
  const marked = markedEncoding(head) ?? unmarkedUtf16(head);
  const wide = marked && marked !== 'utf-8' && textStream(marked);
  if (wide) return wide;
  if (isBinary(head)) throw new FileRefusal({ key: 'importer.file.unknownFormat' });

  const { sample, hasUtf8 } = await survey(path);
  if (!sample) return (chunk) => chunk?.toString('utf8') ?? '';
  if (hasUtf8 || marked) {
    warn({ key: 'sheets.file.mixedEncodings' });
    return (chunk) => (chunk ? withStraysAsWestern(chunk).toString() : '');
  }
  const encoding = likeliestWestern(sample);
  if (encoding === 'windows-1252') return (chunk) => (chunk ? decodeWindows1252(chunk) : '');
  warn({ key: 'sheets.file.guessedEncoding', values: { encoding } });
  return (chunk) => (chunk ? iconv.decode(chunk, encoding) : '');
}

function unmarkedUtf16(head: Buffer): string | undefined {
  const zerosAt = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length / head.length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > 0.2 && even < 0.02) return 'utf-16le';
  return even > 0.2 && odd < 0.02 ? 'utf-16be' : undefined;
}

function isBinary(head: Buffer): boolean {
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > 4 + head.length / 50 || head.toString('latin1', 0, 5) === '%PDF-';
}

/** Reads the whole file, since its first accent may be in its last row. `sample` is not UTF-8. */
async function survey(path: string): Promise<{ sample: string; hasUtf8: boolean }> {
  let [sample, hasUtf8] = ['', false];
  for await (const chunk of regrouped(createReadStream(path))) {
    hasUtf8 ||= UTF8_LETTER.test(chunk.toString('latin1'));
    if (sample.length < SAMPLE_LENGTH && !isUtf8(chunk)) sample += chunk.toString('latin1');
  }
  return { sample, hasUtf8 };
}

function likeliestWestern(sample: string): string {
  // Western text has its accents one or two at a time, where other scripts have whole words.
  const runs = sample.match(HIGH_BYTES) ?? [];
  const words = runs.filter((run) => run.length > 3 && new Set(run).size > 2);
  if (words.length > runs.length / 3) throw new FileRefusal({ key: 'sheets.file.unknownEncoding' });

  // Dashes and curly quotes of Windows are accented letters on a Mac, so another must win clearly.
  const bytes = Buffer.from(sample, 'latin1');
  const scores = WESTERN.map((name) => iconv.decode(bytes, name).match(LIKELY_LETTER)?.length ?? 0);
  const [windows = 0] = scores;
  const best = Math.max(...scores);
  const hasStrayBytes = /[a-z][\x81-\x84\x87-\x90\xa1-\xa4][a-z]|ci\x97n\b/i.test(sample);
  const winner = hasStrayBytes && best > 2 * windows ? WESTERN[scores.indexOf(best)] : undefined;
  return winner ?? 'windows-1252';
}
