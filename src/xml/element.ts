/**
 * One element, as both parsers give it and as the writer takes it.
 * Parsed names are local; names to be written carry their prefix.
 */
export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlNode[];
  namespace?: string;
  line?: number;
}

export type XmlNode = XmlElement | string;

export type OptionalAttributes = Record<string, string | undefined>;

/** Builds an element, leaving out the attributes and children that are undefined. */
export function element(
  name: string,
  attributes: OptionalAttributes = {},
  children: (XmlNode | undefined)[] = [],
): XmlElement {
  const present: Record<string, string> = {};
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) present[key] = value;
  }
  return { name, attributes: present, children: children.filter((child) => child !== undefined) };
}

export function textElement(
  name: string,
  text: string | undefined,
  attributes: OptionalAttributes = {},
): XmlElement | undefined {
  return text === undefined ? undefined : element(name, attributes, [text]);
}

/** An element around some children, or nothing if there are none. */
export function group(
  name: string,
  children: (XmlNode | undefined)[],
  attributes: OptionalAttributes = {},
): XmlElement | undefined {
  const built = element(name, attributes, children);
  return built.children.length > 0 ? built : undefined;
}

/** An element for each item of a list that may be absent. */
export function each<T>(
  items: readonly T[] | undefined,
  build: (item: T) => XmlElement | undefined,
): (XmlElement | undefined)[] {
  return items?.map(build) ?? [];
}

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== 'string';
}

export function childElements(parent: XmlElement | undefined, name?: string): XmlElement[] {
  const found: XmlElement[] = [];
  for (const child of parent?.children ?? []) {
    if (isElement(child) && (name === undefined || child.name === name)) found.push(child);
  }
  return found;
}

/** Follows a path of names, taking the first match at each step. */
export function childAt(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((current, name) => childElements(current, name)[0], parent);
}

/** The outermost elements of this name, at any depth. */
export function descendants(parent: XmlElement, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  function search({ children }: XmlElement): void {
    for (const child of children) {
      if (!isElement(child)) continue;
      if (child.name === name) found.push(child);
      else search(child);
    }
  }
  search(parent);
  return found;
}

/** All the text inside a node, exactly as it stands. */
export function textOf(node: XmlNode | undefined): string {
  if (node === undefined) return '';
  if (!isElement(node)) return node;
  let text = '';
  for (const child of node.children) text += textOf(child);
  return text;
}

/** The trimmed text at a path, or undefined if there is none. */
export function textAt(parent: XmlElement | undefined, ...path: string[]): string | undefined {
  return textOf(childAt(parent, ...path)).trim() || undefined;
}
