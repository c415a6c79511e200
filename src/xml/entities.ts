import { decodeHTMLStrict } from 'entities';
import { XmlError } from './error.js';
import { overLimit, type XmlLimits } from './limits.js';

const PREDEFINED = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

const COMMENT_OR_DECLARATION =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&([^\s&;#]+);/g;

export type Replacement = { text: string } | { markup: string };

export interface Entities {
  declare(doctype: string): void;
  resolve(name: string): Replacement;
}

/** The entities of one document: its own, within a budget, and HTML's. Nothing outside is loaded. */
export function createEntities(limits: XmlLimits, warn: (message: string) => void): Entities {
  const values = new Map<string, string>();
  const external = new Set<string>();
  const sizes = new Map<string, number>();
  let spent = 0;

  // Measured before anything is built, so that a "billion laughs" costs nothing.
  function sizeOf(name: string, depth: number): number {
    const value = values.get(name);
    if (value === undefined) return 1;
    if (depth > limits.depth) throw new XmlError(`the entity &${name}; refers to itself`);
    let size = sizes.get(name);
    if (size === undefined) {
      size = Math.max(1, value.replace(REFERENCE, '').length);
      for (const [, inner = ''] of value.matchAll(REFERENCE)) size += sizeOf(inner, depth + 1);
      sizes.set(name, size);
    }
    return size;
  }

  function expand(name: string): string {
    if (external.has(name)) {
      warn(`the entity &${name}; names an outside file, which is never loaded`);
      return '';
    }
    const value = values.get(name);
    return value?.replace(REFERENCE, (_, inner: string) => expand(inner)) ?? `&${name};`;
  }

  return {
    declare(doctype) {
      for (const [, name, double, single] of doctype.matchAll(COMMENT_OR_DECLARATION)) {
        if (!name || PREDEFINED.has(name) || values.has(name) || external.has(name)) continue;
        const value = double ?? single;
        if (value === undefined) external.add(name);
        else values.set(name, value);
      }
    },

    resolve(name) {
      if (!values.has(name) && !external.has(name)) return { text: standardCharacter(name) };
      spent += sizeOf(name, 0);
      if (spent > limits.entityExpansion) throw new XmlError(overLimit('entityExpansion', limits));
      const source = expand(name);
      return source.includes('<') ? { markup: source } : { text: decodeHTMLStrict(source) };
    },
  };
}

/** Finding aids take names such as `&eacute;` from the ISO sets of their DTD, which HTML shares. */
function standardCharacter(name: string): string {
  const predefined = PREDEFINED.get(name);
  if (predefined) return predefined;
  const character = decodeHTMLStrict(`&${name};`);
  if (character === `&${name};`) throw new XmlError(`the entity &${name}; is not declared`);
  return character;
}
