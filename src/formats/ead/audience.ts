import { childElements, isElement, type XmlElement, type XmlNode } from '../../xml/element.js';

export function isInternal(element: XmlElement): boolean {
  return element.attributes.audience?.trim().toLowerCase() === 'internal';
}

/** Whether an element is withheld apart from its unit. A withheld `did` makes the unit a draft. */
function isWithheld(element: XmlElement): boolean {
  return isInternal(element) && element.name !== 'did' && element.name !== 'archdesc';
}

/** The parts marked `audience="internal"`, inside empty copies of their ancestors. */
export function internalView(element: XmlElement): XmlElement | undefined {
  const children = childElements(element)
    .map((child) => (isWithheld(child) ? child : internalView(child)))
    .filter((child) => child !== undefined);
  return children.length > 0 ? { ...element, attributes: {}, children } : undefined;
}

/** The element without those parts. */
export function publicView(element: XmlElement): XmlElement {
  const children = element.children.flatMap((child): XmlNode[] => {
    if (!isElement(child)) return [child];
    return isWithheld(child) ? [] : [publicView(child)];
  });
  return { ...element, children };
}
