import { mapCssAddresses } from './css.js';
import type { Tag } from './tokens.js';

/** Somewhere to go, something that the page needs in order to show, or where a form is sent. */
export type Use = 'link' | 'requisite' | 'form';
export type MapAddress = (address: string, use: Use) => string;

const REQUISITE_LINK = /\b(stylesheet|icon|preload|modulepreload|manifest)\b/i;
const FOLLOWED_LINK = /\b(alternate|next|prev|canonical)\b/i;
/** An address, which may hold commas but not end in one, and its descriptors. */
const CANDIDATE = /([^\s,](?:\S*[^\s,])?)[^,]*/g;
const REFRESH = /^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(['"]?)(.+)/is;

/** An attribute's value with each address in it replaced. The crawler and replay share this. */
export function mapAttribute(tag: Tag, name: string, value: string, map: MapAddress): string {
  switch (name) {
    case 'href':
    case 'xlink:href':
      return map(value, useOfHref(tag));
    case 'src':
    case 'data-src':
    case 'poster':
    case 'background':
      return map(value, 'requisite');
    case 'data':
      return tag.tagName === 'object' ? map(value, 'requisite') : value;
    case 'srcset':
    case 'data-srcset':
    case 'imagesrcset':
      return value.replace(
        CANDIDATE,
        (candidate, address: string) => map(address, 'requisite') + candidate.slice(address.length),
      );
    case 'style':
      return mapCssAddresses(value, (address) => map(address, 'requisite'));
    case 'action':
    case 'formaction':
      return map(value, 'form');
    default:
      return value;
  }
}

function useOfHref(tag: Tag): Use {
  if (['image', 'use', 'feimage', 'script'].includes(tag.tagName)) return 'requisite';
  if (tag.tagName !== 'link') return 'link';
  const relation = tag.attributes.get('rel') ?? '';
  if (REQUISITE_LINK.test(relation)) return 'requisite';
  // The rest name services, such as search and pingback, which are no more followed than forms.
  return FOLLOWED_LINK.test(relation) ? 'link' : 'form';
}

/** Where a `meta` element sends the reader on to. */
export function refreshTarget(tag: Tag): string | undefined {
  if (tag.tagName !== 'meta' || !/^refresh$/i.test(tag.attributes.get('http-equiv') ?? '')) return;
  const [, quote, target] = REFRESH.exec(tag.attributes.get('content')?.slice(0, 4000) ?? '') ?? [];
  return quote ? target?.split(quote)[0] : target;
}

/** Only a page's first `base` counts, so the caller passes the base that it has so far. */
export function baseAfter(tag: Tag, url: string, base: string | undefined): string | undefined {
  const href = tag.attributes.get('href');
  return base ?? (href === undefined ? undefined : URL.parse(href, url)?.href);
}
