import { isWebAddress, tidyLine } from '../../description/text.js';
import { childElements, isElement, type XmlElement, type XmlNode } from '../../xml/element.js';

const BLOCKS = new Set('p blockquote list chronlist table address descriptivenote note'.split(' '));
const LINES = new Set('head item defitem chronitem listhead row addressline indexentry'.split(' '));

/** Elements made of other elements with no punctuation of their own, and what joins those. */
const SEPARATORS = new Map(
  Object.entries({
    defitem: ': ',
    chronitem: ': ',
    listhead: ': ',
    row: ' | ',
    eventgrp: '; ',
    chronitemset: '; ',
    dateset: ', ',
    daterange: '-',
    physdesc: '; ',
    archref: ', ',
    imprint: ', ',
    persname: ', ',
    famname: ', ',
    corpname: ', ',
    name: ', ',
    title: ', ',
    subject: ' -- ',
    geogname: ' -- ',
    genreform: ' -- ',
    occupation: ' -- ',
    function: ' -- ',
  }),
);

/** Set apart by the style sheet, so that writers leave no space: `Records<unitdate>1925`. */
const SEPARATE_WORDS = new Set(['unitdate', 'date', 'num', 'subarea']);

/** Mixed content as plain text: inline markup keeps its words, and blocks become paragraphs. */
export function proseOf(element: XmlElement, withLinks = true): string {
  const separator = SEPARATORS.get(element.name);
  if (separator !== undefined && !hasOwnText(element)) {
    return childElements(element)
      .map((child) => render(child, withLinks).trim())
      .filter(Boolean)
      .join(separator);
  }

  let [text, last] = ['', ''];
  for (const child of element.children) {
    const piece = render(child, withLinks);
    const apart = isElement(child) && SEPARATE_WORDS.has(child.name);
    const touches =
      apart && /[\p{L}\p{N},;]$/u.test(last.slice(-2)) && /^[\p{L}\p{N}]/u.test(piece);
    text += touches ? ` ${piece}` : piece;
    last = piece || last;
  }
  return text;
}

/** For codes, titles and names, which an address in brackets would spoil. */
export function lineOf(element: XmlElement | undefined): string {
  return element ? tidyLine(proseOf(element, false)) : '';
}

/** The web addresses that `lineOf` leaves out. */
export function linksIn(element: XmlElement): string[] {
  return childElements(element).flatMap((child) => {
    const { href = '' } = child.attributes;
    return isWebAddress(href) ? [href] : linksIn(child);
  });
}

export function hasOwnText(element: XmlElement): boolean {
  return element.children.some((child) => !isElement(child) && child.trim() !== '');
}

function render(node: XmlNode, withLinks: boolean): string {
  if (!isElement(node)) return node.replace(/[\t\n\r]/g, ' ');
  if (node.name === 'lb') return '\n';

  const text = proseOf(node, withLinks);
  if (BLOCKS.has(node.name)) return `\n\n${text}\n\n`;
  if (LINES.has(node.name)) return `\n${text.trim()}`;

  const { href = '', unit } = node.attributes;
  const leadsOutside = isWebAddress(href) || (href !== '' && node.name.startsWith('ext'));
  if (withLinks && leadsOutside && !text.includes(href)) {
    return text.trim() ? `${text} (${href})` : href;
  }
  if (unit && /^[\d\s.,x×]+$/.test(text)) return `${text} ${unit}`;
  return text;
}
