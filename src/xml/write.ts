import { fragment } from 'xmlbuilder2';
import { isElement, type XmlElement, type XmlNode } from './element.js';

type Builder = ReturnType<typeof fragment>;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** All that is outside the Char production of XML 1.0, lone surrogates included. */
const ILLEGAL = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function schemaAttributes(of: {
  namespace: string;
  schema: string;
}): Record<string, string> {
  return {
    'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
    'xsi:schemaLocation': `${of.namespace} ${of.schema}`,
  };
}

/** Serialises nodes. Any string comes out as that text, less the characters that XML forbids. */
export function writeXml(...nodes: (XmlNode | undefined)[]): string {
  const builder = fragment();
  for (const node of nodes) {
    if (node !== undefined) append(builder, node);
  }
  return builder.end();
}

function append(parent: Builder, node: XmlNode): void {
  if (!isElement(node)) {
    parent.txt(protect(node));
    return;
  }
  const child = parent.ele(node.name);
  for (const [name, value] of Object.entries(node.attributes)) child.att(name, protect(value));
  for (const grandchild of node.children) append(child, grandchild);
}

/** xmlbuilder2 passes illegal characters, and leaves whatever looks like an entity unescaped. */
function protect(text: string): string {
  return text.replace(ILLEGAL, '').replaceAll('&', '&amp;');
}

/** The XML before and after the end of an element's content, so that more can be streamed in. */
export function writeAround(outer: XmlElement): [open: string, close: string] {
  const xml = writeXml({ ...outer, children: [...outer.children, ' '] });
  const close = `</${outer.name}>`;
  return [xml.slice(0, -close.length - 1), close];
}

const ESCAPES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['\r', '&#13;'],
]);

/** Element content for the few lines that join stored XML into pages, where a DOM costs too much. */
export function escapeText(text: string): string {
  return text.replace(ILLEGAL, '').replace(/[&<>\r]/g, (mark) => ESCAPES.get(mark) ?? mark);
}
