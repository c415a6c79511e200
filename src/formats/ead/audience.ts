import { isElement, type XmlElement, type XmlNode } from '../../xml/element.js';

/** Files converted from SGML write names in any case, and a miss here would publish a secret. */
export function isInternal({ attributes }: XmlElement): boolean {
  const audience = attributes.audience ?? attributes.AUDIENCE ?? attributes.Audience;
  return audience?.trim().toLowerCase() === 'internal';
}

/** Whether an element is withheld apart from its unit. A withheld `did` makes the unit a draft. */
function isWithheld(element: XmlElement): boolean {
  return isInternal(element) && element.name !== 'did' && element.name !== 'archdesc';
}

/** The parts marked `audience="internal"`, inside copies of their ancestors that hold nothing else. */
export function internalView(element: XmlElement): XmlElement | undefined {
  let children: XmlElement[] | undefined;
  for (const child of element.children) {
    const part = isElement(child) && (isWithheld(child) ? child : internalView(child));
    if (part) (children ??= []).push(part);
  }
  return children && { ...element, children };
}

/** The element without those parts. */
export function publicView(element: XmlElement): XmlElement {
  const children = element.children.flatMap((child): XmlNode[] => {
    if (!isElement(child)) return [child];
    return isWithheld(child) ? [] : [publicView(child)];
  });
  return { ...element, children };
}

export function audienceOf(isDraft: boolean | undefined): string | undefined {
  return isDraft ? 'internal' : undefined;
}

export function markedInternal(elements: (XmlElement | undefined)[]): XmlElement[] {
  return elements
    .filter((element) => element !== undefined)
    .map((element) => ({
      ...element,
      attributes: { ...element.attributes, audience: 'internal' },
    }));
}
