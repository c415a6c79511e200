import type { OptionalAttributes, XmlElement } from '../../xml/element.js';

/*
 * The schemas allow only tokens, URIs or listed codes in some attributes. A value that does not
 * fit travels in `altrender`, as in altrender="exact:otherlevel=Unidad+de+instalaci%C3%B3n".
 */
const PREFIX = 'exact:';

export type Narrowed = Record<string, [value: string | undefined, allowed: string | undefined]>;

export function narrowedAttributes(narrowed: Narrowed): OptionalAttributes {
  const attributes: OptionalAttributes = {};
  const exact = new URLSearchParams();
  for (const [name, [value, allowed]] of Object.entries(narrowed)) {
    attributes[name] = allowed;
    if (value !== undefined && value !== allowed) exact.set(name.replace(/^.*:/, ''), value);
  }
  return exact.size > 0 ? { ...attributes, altrender: PREFIX + exact.toString() } : attributes;
}

export function exactAttribute(element: XmlElement, name: string): string | undefined {
  const { altrender = '' } = element.attributes;
  const exact = altrender.startsWith(PREFIX)
    ? new URLSearchParams(altrender.slice(PREFIX.length)).get(name)
    : null;
  return (exact ?? element.attributes[name])?.trim() || undefined;
}
