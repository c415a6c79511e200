import { paragraphsOf } from '../../description/text.js';
import {
  element,
  type OptionalAttributes,
  type XmlElement,
  type XmlNode,
} from '../../xml/element.js';

/** Text with `lb` for each line break. */
export function withBreaks(text: string): XmlNode[] {
  return text.split('\n').flatMap((line, index) => (index === 0 ? [line] : [element('lb'), line]));
}

/** One element of this name for each paragraph. */
export function perParagraph(name: string, prose: string | undefined): XmlElement[] {
  return paragraphsOf(prose).map((paragraph) => element(name, {}, withBreaks(paragraph)));
}

export function section(
  name: string,
  prose: string | undefined,
  attributes: OptionalAttributes = {},
): XmlElement | undefined {
  return prose === undefined ? undefined : element(name, attributes, perParagraph('p', prose));
}
