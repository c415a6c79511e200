import { SaxesParser } from 'saxes';
import { attributeDefaults } from './attribute-defaults.js';
import { decodeXml } from './decode.js';
import type { XmlElement } from './element.js';
import type { Bytes } from './encoding.js';
import { createEntities } from './entities.js';
import { XmlError } from './error.js';
import { DEFAULT_XML_LIMITS, overLimit, type XmlLimits } from './limits.js';
import { TreeBuilder } from './tree-builder.js';

export interface StreamOptions {
  /** Chooses the elements to hand over as soon as they close, instead of keeping them in the tree. */
  detach?: (element: XmlElement, ancestors: readonly XmlElement[]) => boolean;
  /** Called as the root opens. It may throw, to refuse a document without reading on. */
  onRoot?: (root: XmlElement) => void;
  limits?: XmlLimits;
  warn?: (message: string) => void;
}

export interface Part {
  element: XmlElement;
  /** Outermost first, and still incomplete. The root has none. */
  ancestors: XmlElement[];
}

/** Stands for an entity that holds markup. It is illegal in XML, so no document contains it. */
const MARKUP_MARK = '\uFFFF';

const ENTITY_NAME = /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u;
const BARE_AMPERSAND = 'an "&" stands alone; in XML it is written "&amp;"';

/**
 * Parses a document of any size. Yields each detached element as it closes, and last the root
 * with what remains, once the whole document is known to be well-formed.
 */
export async function* streamXml(bytes: Bytes, options: StreamOptions = {}): AsyncGenerator<Part> {
  const parser = createParser(options);
  try {
    for await (const text of decodeXml(bytes, parser.warn)) yield* parser.write(text);
    yield parser.end();
  } catch (error) {
    if (!(error instanceof XmlError) || error.line !== undefined) throw error;
    throw new XmlError(error.reason, parser.line());
  }
}

interface Parser {
  write(text: string): Part[];
  end(): Part;
  line(): number;
  warn: (message: string) => void;
}

function createParser({
  detach,
  onRoot,
  limits = DEFAULT_XML_LIMITS,
  warn = () => undefined,
}: StreamOptions): Parser {
  const saxes = new SaxesParser();
  const tree = new TreeBuilder();
  const entities = createEntities(limits, warn);
  const markup: string[] = [];
  const parts: Part[] = [];
  let root: XmlElement | undefined;
  let defaults: Map<string, Record<string, string>> | undefined;
  let started = false;
  let skippedLines = 0;
  let lastClosed: XmlElement | undefined;
  // saxes holds a text until it ends: this is where the one in hand began.
  let lastEvent = { position: 0, line: 1 };
  let written = 0;
  // It also takes all that follows an "&" for a name, up to a ";" that may never come.
  let unendedReference = -1;

  const line = (): number => saxes.line + skippedLines;

  function noteEvent(): void {
    lastEvent = { position: saxes.position, line: line() };
  }

  function start(name: string, attributes: Record<string, string>): void {
    noteEvent();
    if (tree.open.length >= limits.depth) throw new XmlError(overLimit('depth', limits));
    if (markup.length > 0) throw new XmlError('an entity puts a "<" in an attribute');
    const supplied = defaults?.get(name);
    tree.start(name, supplied ? { ...supplied, ...attributes } : attributes, line());
    if (tree.open.length === 1) tree.open.forEach((opened) => onRoot?.(opened));
  }

  function end(): void {
    noteEvent();
    lastClosed = tree.end();
    if (tree.open.length === 0) {
      root = lastClosed;
    } else if (detach?.(lastClosed, tree.open)) {
      tree.dropIndentation();
      parts.push({ element: lastClosed, ancestors: [...tree.open] });
    } else {
      tree.attach(lastClosed);
    }
  }

  function addText(text: string): void {
    if (text.length > limits.text) throw new XmlError(overLimit('text', limits), lastEvent.line);
    if (markup.length === 0) return tree.text(text);
    const fragments = markup.splice(0);
    for (const [index, piece] of text.split(MARKUP_MARK).entries()) {
      tree.text(piece);
      listen(new SaxesParser({ fragment: true }))
        .write(fragments[index] ?? '')
        .close();
    }
  }

  function resolveEntity(name: string): string {
    if (!ENTITY_NAME.test(name)) {
      throw new XmlError(BARE_AMPERSAND, line() - name.split('\n').length + 1);
    }
    const replacement = entities.resolve(name);
    if ('text' in replacement) return replacement.text;
    markup.push(replacement.markup);
    return MARKUP_MARK;
  }

  function listen(parser: SaxesParser): SaxesParser {
    parser.ENTITIES = new Proxy({}, { get: (_, name) => resolveEntity(String(name)) });
    parser.on('opentag', (tag) => start(tag.name, tag.attributes));
    parser.on('closetag', end);
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('doctype', (doctype) => {
      entities.declare(doctype);
      defaults = attributeDefaults(doctype);
    });
    parser.on('error', (error) => {
      throw new XmlError(explain(error.message, lastClosed));
    });
    return parser;
  }

  /** Blank lines before the declaration are illegal, common and harmless. */
  function skipBlankStart(text: string): string {
    const rest = text.trimStart();
    skippedLines += text.slice(0, text.length - rest.length).split('\n').length - 1;
    started = rest !== '';
    return rest;
  }

  listen(saxes);
  return {
    line,
    warn,
    write(chunk) {
      const text = started ? chunk : skipBlankStart(chunk);
      saxes.write(text);
      const ampersand = text.lastIndexOf('&');
      if (ampersand >= 0) unendedReference = written + ampersand;
      if (text.includes(';', ampersand)) unendedReference = -1;
      written += text.length;
      // Twice the limit leaves room for character references; `addText` applies the exact one.
      if (written - lastEvent.position > 2 * limits.text) {
        throw new XmlError(overLimit('text', limits), lastEvent.line);
      }
      return parts.splice(0);
    },
    end() {
      const unclosed = tree.open.at(-1);
      if (unclosed && unendedReference >= lastEvent.position) {
        throw new XmlError(BARE_AMPERSAND, lastEvent.line);
      }
      if (unclosed) {
        throw new XmlError(
          `the document ends before <${unclosed.name}> of line ${unclosed.line ?? 1} is closed`,
        );
      }
      if (!root) throw new XmlError(started ? 'there is no XML element' : 'the document is empty');
      saxes.close();
      return { element: root, ancestors: [] };
    },
  };
}

function explain(saxesMessage: string, lastClosed: XmlElement | undefined): string {
  const reason = saxesMessage.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
  if (reason === 'unexpected close tag' && lastClosed) {
    return `this closing tag does not match <${lastClosed.name}> of line ${lastClosed.line ?? 1}`;
  }
  return `not well-formed XML (${reason})`;
}
