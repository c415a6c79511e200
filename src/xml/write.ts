import { isElement, type XmlElement, type XmlNode } from './element.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** All that is outside the Char production of XML 1.0, lone surrogates included. */
const ILLEGAL = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** Most text can go out as it is, and this is the quick way to tell. */
const NEEDS_CARE = /[^\n -%'-;=?-\uD7FF]/;

/** A parser would turn a bare return into a line feed, and in an attribute all three into spaces. */
const ESCAPES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ['\t', '&#9;'],
  ['\n', '&#10;'],
  ['\r', '&#13;'],
]);

const escapeMark = (mark: string): string => ESCAPES.get(mark) ?? mark;

/** Any string comes out as that text, less the characters that XML forbids. */
export function escapeText(text: string): string {
  if (!NEEDS_CARE.test(text)) return text;
  return text.replace(ILLEGAL, '').replace(/[&<>\r]/g, escapeMark);
}

function escapeAttribute(value: string): string {
  return escapeText(value).replace(/["\t\n]/g, escapeMark);
}

/** Serialises nodes. The names of elements and attributes are the program's own, never a user's. */
export function writeXml(...nodes: (XmlNode | undefined)[]): string {
  return writeNodes(nodes);
}

export function writeNodes(nodes: (XmlNode | undefined)[]): string {
  let xml = '';
  for (const node of nodes) {
    if (node !== undefined) xml += isElement(node) ? writeElement(node) : escapeText(node);
  }
  return xml;
}

function writeElement(element: XmlElement): string {
  const content = writeNodes(element.children);
  return content ? `${startOf(element)}>${content}</${element.name}>` : `${startOf(element)}/>`;
}

function startOf({ name, attributes }: XmlElement): string {
  let xml = `<${name}`;
  for (const key in attributes) xml += ` ${key}="${escapeAttribute(attributes[key] ?? '')}"`;
  return xml;
}

/** The XML before and after the end of an element's content, so that more can be streamed in. */
export function writeAround(outer: XmlElement): [open: string, close: string] {
  return [`${startOf(outer)}>${writeNodes(outer.children)}`, `</${outer.name}>`];
}

export function schemaAttributes(of: {
  namespace: string;
  schema: string;
}): Record<string, string> {
  return {
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    'xsi:schemaLocation': `${of.namespace} ${of.schema}`,
  };
}
