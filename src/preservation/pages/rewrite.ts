import { webAddress } from '../address.js';
import { baseAfter, mapAttribute, refreshTarget, type Use } from './attributes.js';
import { mapCssAddresses } from './css.js';
import { readTokens, type Tag } from './tokens.js';

/** Gives the address in the archive for one on the web. */
export type Relocate = (url: string, use: Use, fragment: string) => string;

/** `set` and `animate` can give an SVG link another address. */
const DROPPED_ELEMENTS = new Set(['script', 'base', 'noembed', 'set', 'animate']);
const DROPPED_ATTRIBUTES = /^(on.*|target|formtarget|ping|srcdoc|integrity|download|manifest)$/;
const RENAMED = new Map([
  ['xmp', 'pre'],
  ['plaintext', 'pre'],
]);
const PLAIN_NAME = /^[a-z_][\w:.-]*$/;
/** Pages that load images by script keep their real addresses here. */
const LAZY = ['src', 'srcset'];

/**
 * A page for replay. It is written anew from its tokens with every other `<` escaped, so that
 * a browser can find no tag in it that was not seen here.
 */
export function rewriteHtml(html: string, url: string, relocate: Relocate): string {
  let base: string | undefined;
  let result = '';
  const map = (address: string, use: Use): string => moved(address, base ?? url, use, relocate);

  readTokens(html, {
    // It decides whether an old page is laid out as old browsers did.
    doctype: (words) => void (result += `<!DOCTYPE${words.replaceAll('<', '')}>`),
    start(tag) {
      if (tag.tagName === 'base') base = baseAfter(tag, url, base);
      result += startTag(tag, map);
    },
    end(name) {
      if (isKept(name)) result += `</${RENAMED.get(name) ?? name}>`;
    },
    text(text, inside) {
      if (inside === 'style') {
        const css = rewriteCss(
          text.replace(/<!--|-->|<!\[CDATA\[|\]\]>/g, ''),
          base ?? url,
          relocate,
        );
        result += css.replace(/<(?![\s=])/g, '\\3c ');
      } else if (inside !== 'iframe' && !DROPPED_ELEMENTS.has(inside ?? ''))
        result += escaped(text);
    },
  });
  return result;
}

export function rewriteCss(css: string, url: string, relocate: Relocate): string {
  return mapCssAddresses(css, (address) => moved(address, url, 'requisite', relocate));
}

function moved(address: string, base: string, use: Use, relocate: Relocate): string {
  if (address.startsWith('#')) return address;
  if (use === 'requisite' && /^\s*(data:|$)/i.test(address)) return address;
  const url = webAddress(address, base);
  if (!url) return use === 'requisite' ? 'about:blank' : '#';
  return relocate(url, use, new URL(address, base).hash);
}

function startTag(tag: Tag, map: (address: string, use: Use) => string): string {
  const { tagName, selfClosing } = tag;
  const refresh = refreshTarget(tag);
  if (refresh) {
    return `<meta http-equiv="refresh" content="${escaped(`0; url=${map(refresh, 'link')}`)}">`;
  }
  if (!isKept(tagName) || isDirective(tag)) return '';

  const values = new Map<string, string>();
  for (const [name, value] of tag.attributes) {
    if (!PLAIN_NAME.test(name) || DROPPED_ATTRIBUTES.test(name)) continue;
    values.set(name, mapAttribute(tag, name, value, map));
  }
  for (const name of LAZY) {
    const real = values.get(`data-${name}`);
    if (real && (tagName === 'img' || tagName === 'source')) values.set(name, real);
  }
  const href = values.get('href') ?? values.get('xlink:href');
  // The next page needs a banner of its own, so it replaces the one around this.
  if (/^(a|area)$/.test(tagName) && href && !href.startsWith('#')) values.set('target', '_top');

  const name = RENAMED.get(tagName) ?? tagName;
  const attributes = [...values].map(([key, value]) => ` ${key}="${escaped(value)}"`).join('');
  if (!selfClosing) return `<${name}${attributes}>`;
  const holdsText = /^(title|textarea|style|iframe)$/.test(name);
  return holdsText ? `<${name}${attributes}></${name}>` : `<${name}${attributes}/>`;
}

function isKept(name: string): boolean {
  return PLAIN_NAME.test(name) && !DROPPED_ELEMENTS.has(name);
}

/** Orders to the browser that no longer hold, and hints that no policy would stop it following. */
function isDirective(tag: Tag): boolean {
  if (tag.tagName === 'link') return !/\bstylesheet\b/i.test(tag.attributes.get('rel') ?? '');
  return tag.tagName === 'meta' && tag.attributes.get('name') !== 'viewport';
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
