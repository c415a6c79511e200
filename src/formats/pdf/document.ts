import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';

export type Pdf = PDFKit.PDFDocument;

export const [INK, MUTED, RULE, RED] = ['#1f1e1d', '#5c5955', '#dedbd7', '#7d1a1f'];

/** The fonts built into PDF have only the letters of Western Europe. */
const FONTS = { plain: 'DejaVuSansCondensed', bold: 'DejaVuSansCondensed-Bold' };

export type Font = keyof typeof FONTS;

interface About {
  title: string;
  author: string;
  locale: string;
}

/** An A4 document with its first page and the fonts `plain` and `bold`. */
export async function openPdf(
  { title, author, locale }: About,
  options: PDFKit.PDFDocumentOptions,
): Promise<Pdf> {
  // Loaded only when asked for, since it would add to the start of every command.
  const { default: PDFDocument } = await import('pdfkit');
  const pdf = new PDFDocument({
    size: 'A4',
    lang: locale,
    displayTitle: true,
    info: { Title: title, Author: author, Creator: 'Legajo' },
    ...options,
  });
  const { resolve } = createRequire(import.meta.url);
  for (const [name, file] of Object.entries(FONTS)) {
    pdf.registerFont(name, resolve(`dejavu-fonts-ttf/ttf/${file}.ttf`));
  }
  return pdf;
}

/** What has been drawn since the last call, which the document then no longer holds. */
export function takeBytes(pdf: Pdf): Buffer {
  const bytes: unknown = pdf.read();
  return Buffer.isBuffer(bytes) ? bytes : Buffer.alloc(0);
}

/** Ends the document, and gives the bytes that were not yet taken. */
export function finish(pdf: Pdf): Promise<Buffer> {
  pdf.end();
  return buffer(pdf);
}
