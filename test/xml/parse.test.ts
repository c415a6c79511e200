import { childAt, descendants, textAt } from '../../src/xml/element.js';
import { XmlError } from '../../src/xml/error.js';
import { parseSmallXml } from '../../src/xml/parse.js';
import { parseXml } from '../support/oai.js';

const withoutLines = (root) =>
  JSON.parse(JSON.stringify(root, (key, value) => (key === 'line' ? undefined : value)));

test('both parsers give the same tree', async () => {
  const xml =
    '<?xml version="1.0"?><p:a xmlns:p="urn:p" n="007 &#233;">x <b>007</b> &amp;lt; <![CDATA[&amp;]]><c/></p:a>';
  expect(withoutLines(parseSmallXml(xml))).toEqual(withoutLines(await parseXml(xml)));
});

test('the small parser forgives a bare ampersand, but not the lack of any element', () => {
  expect(textAt(parseSmallXml('<a>x=1&y=2</a>'))).toBe('x=1&y=2');
  expect(() => parseSmallXml('words')).toThrow(XmlError);
});

test('a path takes the first match at each step, and a search stops at the outermost', () => {
  const root = parseSmallXml('<a><b><c> 1 <c>2</c></c></b><b><c>3</c></b><d> </d></a>');
  expect([textAt(root, 'b', 'c'), textAt(root, 'd'), childAt(root, 'x', 'c')]).toEqual([
    '1 2',
    undefined,
    undefined,
  ]);
  expect(descendants(root, 'c').map((c) => textAt(c))).toEqual(['1 2', '3']);
});
