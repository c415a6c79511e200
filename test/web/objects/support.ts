import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import sharp from 'sharp';

export const sha256 = (content) => createHash('sha256').update(content).digest('hex');

export const picture = (width, height, background = '#8a1c24') =>
  sharp({ create: { width, height, channels: 3, background } });

export async function pdf(text) {
  const { default: PDFDocument } = await import('pdfkit');
  const document = new PDFDocument().text(text);
  document.end();
  return buffer(document);
}

/** A second of silence. */
export function wav() {
  const header = Buffer.alloc(44);
  header.write('RIFF....WAVEfmt ....................data');
  for (const [at, value] of [
    [4, 8036],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 8000],
    [32, 0x80001],
    [40, 8000],
  ]) {
    header.writeUInt32LE(value, at);
  }
  return Buffer.concat([header, Buffer.alloc(8000, 128)]);
}

const SCRIPT = `<script>document.title = 'ran'; localStorage.ran = 'yes'</script>`;
const XHTML = `<html xmlns="http://www.w3.org/1999/xhtml">${SCRIPT}</html>`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">${SCRIPT}</svg>`;

/** Files that would run if a browser took them for pages, as `[name, content]`. */
export const PAGES = [
  ['page.html', `<!doctype html>${SCRIPT}`],
  ['drawing.svg', SVG],
  ['declared.svg', `<?xml version="1.0"?>${SVG}`],
  ['data.xml', `<?xml version="1.0"?>${XHTML}`],
  ['photo.jpg', `<html>${SCRIPT}</html>`],
  ['report.pdf', `<body>${SCRIPT}</body>`],
  ['code.js', `localStorage.ran = 'yes'`],
];

/** Pages that begin as another format does. */
export const DISGUISED = [
  ['gif.html', `GIF89a${SCRIPT}`],
  ['pdf.html', `%PDF-1.4\n<html>${SCRIPT}</html>`],
  ['mp3.html', `ID3${SCRIPT}`],
];
