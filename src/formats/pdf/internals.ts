import type { Pdf } from './document.js';

/* Two things that a document of any length needs, and that PDFKit has no public way to do. */

function reach(from: unknown, ...path: string[]): object {
  const found = path.reduce<unknown>((at, key) => Reflect.get(Object(at), key), from);
  if (typeof found !== 'object' || found === null) {
    throw new Error(`This version of PDFKit has no ${path.join('.')}`);
  }
  return found;
}

/** Moves the last pages to follow the first. The order of pages is a list written at the very end. */
export function moveAfterFirstPage(pdf: Pdf, count: number): void {
  const pages = reach(pdf.page.dictionary, 'data', 'Parent', 'data', 'Kids');
  if (!Array.isArray(pages)) throw new Error('This version of PDFKit has no list of pages');
  const list: unknown[] = pages;
  list.splice(1, 0, ...list.splice(list.length - count));
}

/** PDFKit keeps the shape of every word it has met, and each reference code is a new word. */
export function forgetShapes(pdf: Pdf): void {
  for (const font of Object.values(reach(pdf, '_fontFamilies'))) {
    Reflect.set(reach(font), 'layoutCache', Object.create(null));
  }
}
