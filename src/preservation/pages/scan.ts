import { baseAfter, type MapAddress, mapAttribute, refreshTarget } from './attributes.js';
import { mapCssAddresses } from './css.js';
import { readTokens } from './tokens.js';

/** Addresses as they were written, each with whether the page needs it in order to show. */
type Addresses = Map<string, boolean>;

interface Scan {
  base?: string;
  title?: string;
  text: string;
  addresses: Addresses;
  refresh?: string;
}

/** These may start in the middle of a word. */
const INLINE = new Set('a abbr b em font i mark small span strong sub sup u wbr'.split(' '));

export function scanCss(css: string, addresses: Addresses = new Map()): Addresses {
  mapCssAddresses(css, (address) => {
    if (isElsewhere(address)) addresses.set(address, true);
    return address;
  });
  return addresses;
}

export function scanHtml(html: string, url: string): Scan {
  const scan: Scan = { text: '', addresses: new Map() };
  const { addresses } = scan;
  const note: MapAddress = (address, use) => {
    if (use !== 'form' && isElsewhere(address) && !addresses.get(address)) {
      addresses.set(address, use === 'requisite');
    }
    return address;
  };
  const separate = (name: string): void => void (scan.text += INLINE.has(name) ? '' : ' ');

  readTokens(html, {
    start(tag) {
      separate(tag.tagName);
      if (tag.tagName === 'base') scan.base = baseAfter(tag, url, scan.base);
      else for (const [name, value] of tag.attributes) mapAttribute(tag, name, value, note);
      const target = refreshTarget(tag);
      if (target) scan.refresh ??= note(target, 'link');
    },
    end: separate,
    text(text, inside) {
      if (inside === 'style') scanCss(text, addresses);
      else if (inside === 'title') scan.title ??= text;
      else if (inside !== 'script' && inside !== 'iframe') scan.text += text;
    },
  });
  return scan;
}

function isElsewhere(address: string): boolean {
  return !/^\s*(#|$)/.test(address);
}
