import { childElements, textOf, type XmlElement } from '../../xml/element.js';

export interface DataField {
  tag: string;
  indicators: [first: string, second: string];
  subfields: { code: string; value: string }[];
}

export function dataFieldOf(datafield: XmlElement): DataField {
  const { tag = '', ind1 = ' ', ind2 = ' ' } = datafield.attributes;
  const subfields = childElements(datafield, 'subfield')
    .map((subfield) => ({ code: subfield.attributes.code ?? '', value: textOf(subfield).trim() }))
    .filter(({ code, value }) => code !== '' && value !== '');
  return { tag, indicators: [ind1, ind2], subfields };
}

/** Subfields coded with a digit hold links and sources, not text. `$3` names the part meant. */
const TEXT_CODES = 'abcdefghijklmnopqrstuvwxyz3';

export function valuesOf({ subfields }: DataField, codes = TEXT_CODES): string[] {
  return subfields.filter(({ code }) => codes.includes(code)).map(({ value }) => value);
}

/** Subfields in their order. A comma parts those that the cataloguer left without punctuation. */
export function joined(field: DataField, codes?: string): string {
  const values = valuesOf(field, codes);
  const pieces = values.map((value, index) => {
    const before = values[index - 1];
    if (before === undefined) return value;
    const isAmount = index === 1 && /^[\d.]+$/.test(before);
    const runsOn = isAmount || /[.,:;/=+(-]$/.test(before) || /^[([]/.test(value);
    return runsOn ? ` ${value}` : `, ${value}`;
  });
  return pieces.join('');
}

/** Without the punctuation that led to the next subfield. An initial or "Jr." keeps its stop. */
export function bare(text: string): string {
  return text.replace(/ ?[,:;/=]$/, '').replace(/(?<=\p{L}{4}|[\d)\]])\.$/u, '');
}

export function lineOf(field: DataField, codes?: string): string {
  return bare(joined(field, codes));
}

/** A subject heading with its subdivisions. */
export function headingOf(field: DataField): string {
  const parts = [lineOf(field, 'abcdt'), ...valuesOf(field, 'vxyz').map(bare)];
  return parts.filter(Boolean).join(' -- ');
}
