/*
 * AtoM puts pipes between the values of a cell, and NULL in an empty place. It has no way to write
 * either as text, so there they are written as character references, which it leaves whole.
 */
const SPECIAL = /\||^N(?=ULL$)|&(?=#(?:124|78|38);)/g;
const REFERENCE = /&#(124|78|38);/g;

export function writeList(values: (string | undefined)[] = []): string {
  if (!values.some(Boolean)) return '';
  const escape = (value: string): string =>
    value.replace(SPECIAL, (character) => `&#${character.charCodeAt(0)};`);
  return values.map((value) => (value ? escape(value) : 'NULL')).join('|');
}

/** An empty place is an empty text, so that the lists of several columns line up. */
export function readList(cell: string, separator: RegExp | string = '|'): string[] {
  if (!cell) return [];
  return cell.split(separator).map((piece) => {
    const value = piece.trim();
    if (value === 'NULL') return '';
    return value.replace(REFERENCE, (_, code: string) => String.fromCharCode(Number(code)));
  });
}
