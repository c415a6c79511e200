import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';

export interface Tag {
  tagName: string;
  attributes: Map<string, string>;
  selfClosing: boolean;
}

export interface Listener {
  doctype?(words: string): void;
  start(tag: Tag): void;
  end(name: string): void;
  /** `inside` names the element if it is one that holds no markup, such as `style`. */
  text(text: string, inside?: string): void;
}

/** A tag's opening, a comment, or a declaration. */
const MARKUP =
  /<(?:(\/?)([a-z][^\t-\r />]*)|!(?=--).*?(?:-->|--!>|$)|(?:[!?]|\/(?=.))([^>]*)>?)/gis;
const ATTRIBUTE =
  /([\t-\r /]*)(?:>|([^\t-\r />][^\t-\r />=]*)(?:[\t-\r ]*=[\t-\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t-\r >]*)))?)/y;
const IN_SCRIPT = /<!(?=--)|-->|<\/?script[\s/>]/gi;

/** `noscript` is not here: with no scripts run, it holds markup like any other. */
const HOLDS_TEXT = new Set('title textarea style xmp iframe noembed script plaintext'.split(' '));

/**
 * Goes through HTML by the tokenizing rules of the standard (13.2.5), but by runs and not by
 * characters, which is several times quicker. With no tree, a page's depth costs nothing.
 */
export function readTokens(html: string, listener: Listener): void {
  let at = 0;
  while (at < html.length) {
    const markup = matchAt(MARKUP, html, at);
    const start = markup?.index ?? html.length;
    if (start > at) listener.text(decodeHTML(html.slice(at, start)));
    if (!markup) return;

    const [opening, slash, name, declaration = ''] = markup;
    at = start + opening.length;
    if (name === undefined) {
      if (/^doctype/i.test(declaration)) listener.doctype?.(declaration.slice('doctype'.length));
      continue;
    }

    const tag = { tagName: name.toLowerCase(), attributes: new Map(), selfClosing: false };
    at = readAttributes(html, at, tag);
    if (at < 0) return;
    if (slash) listener.end(tag.tagName);
    else listener.start(tag);
    if (!slash && !tag.selfClosing && HOLDS_TEXT.has(tag.tagName)) {
      at = readText(html, at, tag.tagName, listener);
    }
  }
}

/** Gives the place after the tag, or -1 if the page ends within it. */
function readAttributes(html: string, from: number, tag: Tag): number {
  for (let at = from; ;) {
    const found = matchAt(ATTRIBUTE, html, at);
    if (!found) return -1;
    const [whole, before = '', written, double, single, bare] = found;
    at += whole.length;
    if (written === undefined) {
      tag.selfClosing = before.endsWith('/');
      return at;
    }
    const [name, value] = [written.toLowerCase(), double ?? single ?? bare ?? ''];
    if (!tag.attributes.has(name)) tag.attributes.set(name, decodeHTMLAttribute(value));
  }
}

function readText(html: string, from: number, name: string, listener: Listener): number {
  const closing = new RegExp(`</${name}[\\s/>]`, 'gi');
  const found = name === 'script' ? scriptEnd(html, from) : matchAt(closing, html, from);
  const end = found?.index ?? html.length;
  const text = html.slice(from, end);
  listener.text(name === 'title' || name === 'textarea' ? decodeHTML(text) : text, name);
  return end;
}

/** Old scripts hide in a comment, and may write a whole `script` element from there. */
function scriptEnd(html: string, from: number): RegExpExecArray | null {
  let state: 'plain' | 'hidden' | 'nested' = 'plain';
  for (let at = from; ;) {
    const found = matchAt(IN_SCRIPT, html, at);
    if (!found) return null;
    const [token] = found;
    at = found.index + token.length;
    if (token === '-->') state = 'plain';
    else if (token.startsWith('</')) {
      if (state !== 'nested') return found;
      state = 'hidden';
    } else if (token === '<!' && state === 'plain') state = 'hidden';
    else if (token !== '<!' && state === 'hidden') state = 'nested';
  }
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}
