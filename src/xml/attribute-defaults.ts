import { XmlError } from './error.js';

/** Each is copied to every element of its name. EAD's own DTD has a few at most. */
const MOST_DEFAULTS = 50;

const COMMENT_OR_LIST = /<!--[^]*?(?:-->|$)|<!ATTLIST\s+([^\s<>]+)(\s[^<>]*)>/g;
const DEFINITION =
  /\s([^\s"'()]+)\s+(?:[A-Z]+|\([^()]*\))\s+(?:#FIXED\s+)?(?:"([^"]*)"|'([^']*)')/g;

/**
 * The attribute values that a document's own DTD gives its elements, by element name. Every XML
 * processor must apply them (section 5.1), and one may be `audience="internal"`.
 */
export function attributeDefaults(doctype: string): Map<string, Record<string, string>> {
  const defaults = new Map<string, Record<string, string>>();
  for (const [, element, definitions = ''] of doctype.matchAll(COMMENT_OR_LIST)) {
    if (!element) continue;
    for (const [, name = '', double, single = ''] of definitions.matchAll(DEFINITION)) {
      const values = { [name]: double ?? single, ...defaults.get(element) };
      if (Object.keys(values).length > MOST_DEFAULTS) {
        throw new XmlError(`the DTD gives <${element}> more than ${MOST_DEFAULTS} default values`);
      }
      defaults.set(element, values);
    }
  }
  return defaults;
}
