import { decodeHTMLStrict } from 'entities';
import { XMLParser } from 'fast-xml-parser';
import type { XmlElement } from './element.js';
import { XmlError } from './error.js';
import { DEFAULT_XML_LIMITS } from './limits.js';
import { TreeBuilder } from './tree-builder.js';

const ATTRIBUTES = ':@';
const TEXT = '#text';
const CDATA = '#cdata';

// The defaults would turn "007" into 7, reorder mixed content and leave "&#233;" as it is.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  cdataPropName: CDATA,
  maxNestedTags: DEFAULT_XML_LIMITS.depth,
});

/**
 * Parses a small document whole, and forgives what it can, such as a bare "&" or a control
 * character. It also forgives a missing end: the caller checks that the text is complete.
 */
export function parseSmallXml(text: string): XmlElement {
  let nodes: unknown;
  try {
    nodes = parser.parse(text);
  } catch (error) {
    throw new XmlError(`not well-formed XML (${error instanceof Error ? error.message : ''})`);
  }

  const tree = new TreeBuilder();
  tree.start('document', {});
  addNodes(tree, nodes, decodeHTMLStrict);
  const root = tree.end().children.find((node) => typeof node !== 'string');
  if (!root) throw new XmlError('there is no XML element');
  return root;
}

function addNodes(tree: TreeBuilder, nodes: unknown, decode: (text: string) => string): void {
  for (const node of entriesOf(nodes).map(([, value]) => new Map(entriesOf(value)))) {
    for (const [name, content] of node) {
      if (name === TEXT) {
        tree.text(decode(String(content)));
      } else if (name === CDATA) {
        addNodes(tree, content, (text) => text);
      } else if (name !== ATTRIBUTES) {
        const attributes = entriesOf(node.get(ATTRIBUTES)).map(
          ([key, value]) => [key, decode(String(value))] as const,
        );
        tree.start(name, Object.fromEntries(attributes));
        addNodes(tree, content, decode);
        tree.attach(tree.end());
      }
    }
  }
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}
