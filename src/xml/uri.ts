const CHARACTER = String.raw`(?:[\w\-.~!$&'()*+,;=]|%[0-9A-Fa-f]{2})`;
const PATH_CHARACTER = `(?:${CHARACTER}|[:@])`;
const SCHEME = '[A-Za-z][A-Za-z0-9+.-]*:';
const AUTHORITY = `//(?:(?:${CHARACTER}|:)*@)?(?:${CHARACTER}*|\\[[0-9A-Fa-f:.]+\\])(?::\\d{1,5})?`;
const PATH = `(?:${PATH_CHARACTER}|/)*`;
const TAIL = `(?:${PATH_CHARACTER}|[/?])*`;

const URI_REFERENCE = new RegExp(
  `^(?:${SCHEME}|(?![^/?#]*:))(?:${AUTHORITY}(?:/${PATH})?|(?!//)${PATH})(?:\\?${TAIL})?(?:#${TAIL})?$`,
);

const LONGEST_URI = 8000;

/** Whether a text is a URI reference by RFC 3986, and so safe wherever a schema wants `anyURI`. */
export function isUri(text: string): boolean {
  return text !== '' && text.length <= LONGEST_URI && URI_REFERENCE.test(text);
}

/** The text as a URI, with spaces, accents and the like escaped, if that makes it one. */
export function toUri(text: string): string | undefined {
  if (isUri(text)) return text;
  const escaped = text.replace(/%(?![0-9A-Fa-f]{2})|[^\w\-.~!$&'()*+,;=:@/?#%]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return isUri(escaped) ? escaped : undefined;
}
