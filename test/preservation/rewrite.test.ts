import fc from 'fast-check';
import iconv from 'iconv-lite';
import { parse, serialize } from 'parse5';
import { decodeText } from '../../src/preservation/pages/charset.js';
import { rewriteCss, rewriteHtml } from '../../src/preservation/pages/rewrite.js';

const PAGE = 'http://a.example/dir/page';
const relocate = (url, use, fragment) => `/${use}/${url.slice('http://'.length)}${fragment}`;

test.each([
  ['<a href="x#y" ping=/p target=_blank>', '<a href="/link/a.example/dir/x#y" target="_top">'],
  ['<a href="#y"><a href="javascript:go()" onclick="go()">', '<a href="#y"><a href="#">'],
  ['<base href="//b.example/"><img src=x>', '<img src="/requisite/b.example/x">'],
  [
    '<img srcset="/a,1 1x,/b, data:image/png;base64,AA 3x">',
    '<img srcset="/requisite/a.example/a,1 1x,/requisite/a.example/b, data:image/png;base64,AA 3x">',
  ],
  ['<p style="a:url(/x)">', '<p style="a:url(&#34;/requisite/a.example/x&#34;)">'],
  [
    '<style><!-- a>b{c:URL(/x)} --></style>',
    '<style> a>b{c:url("/requisite/a.example/x")} </style>',
  ],
  ['<script><!-- write("<script></script>") --></script>a', 'a'],
  ['<form action="//b.example/s">', '<form action="/form/b.example/s">'],
  [
    '<meta http-equiv=refresh content="3;url=/x">',
    '<meta http-equiv="refresh" content="0; url=/link/a.example/x">',
  ],
  ['<meta charset=latin1><link rel=preconnect href=//b.example><script>a<b</script>', ''],
  [
    '<!doctype html public "-//A//B"><title>a<b</title>',
    '<!DOCTYPE html public "-//A//B"><title>a&#60;b</title>',
  ],
])('%s is rewritten', (html, expected) => {
  expect(rewriteHtml(html, PAGE, relocate)).toBe(expected);
});

test('a style sheet keeps all but its addresses', () => {
  const css = String.raw`@import '/i' print; a { b: url(/\41 ); c: url(data:x); d: "url(e)" }`;
  expect(rewriteCss(css, PAGE, relocate)).toBe(
    '@import "/requisite/a.example/i" print; a { b: url("/requisite/a.example/A"); c: url("data:x"); d: "url(e)" }',
  );
});

test('rewriting changes nothing else that a parser finds in a page', () => {
  const pieces = [
    ...[
      '<p',
      '<B',
      '</b',
      ' id',
      ' ID',
      '=',
      '"',
      "'",
      '/',
      '>',
      '>',
      '>',
      ' ',
      '\n',
      'a',
      '<',
      '</',
    ],
    ...[
      '&amp;',
      '&copy',
      '&#241;',
      '<!--',
      '-->',
      '--!>',
      '<?',
      '<title>',
      '</TITLE',
      '<textarea>',
    ],
  ];
  const plain = (node) => ({
    ...node,
    childNodes: node.childNodes?.filter(({ nodeName }) => nodeName !== '#comment').map(plain),
  });
  const seen = (html) => serialize(plain(parse(`<body>${html}`)));
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), (parts) => {
    const html = `${parts.join('')}.`;
    // Names that no page means are dropped.
    fc.pre(
      !/<\/?[a-z]\w*[^\w\s>]|<[^>]* (?![a-z]+=")/i.test(seen(html).replace(/="[^"]*"/g, '=""')),
    );
    expect(seen(rewriteHtml(html, PAGE, relocate))).toBe(seen(html));
  });
  fc.assert(property, { seed: 9, numRuns: 600 });
});

test('however markup is nested, a parser finds in it no script and no address of the web', () => {
  const names = 'svg math style title textarea noscript noframes xmp iframe select table template';
  const pieces = [
    ...names.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}/>`]),
    ...['<!--', '-->', '<![CDATA[', ']]>', '<p title="', '">', '<script>', '</script>'],
    ...Array(8).fill('<a href=//live.example target=_top>'),
  ];
  const faultsIn = (node) => [
    ...(node.tagName === 'script' ? ['script'] : []),
    ...(node.attrs ?? []).filter(
      ({ name, value }) => name === 'href' && !value.startsWith('/link/'),
    ),
    ...((node.content ?? node).childNodes ?? []).flatMap(faultsIn),
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 8 }), (parts) => {
    const html = rewriteHtml(parts.join(''), PAGE, relocate);
    expect(faultsIn(parse(html, { scriptingEnabled: false }))).toEqual([]);
  });
  fc.assert(property, { seed: 9, numRuns: 600 });
});

test.each([
  ['“Año”', 'windows-1252', 'text/html'],
  ['“Año”', 'windows-1252', 'text/html; charset=ISO-8859-1'],
  ['Año', 'latin1', 'text/html; charset=utf-8'],
  ['Año', 'utf8', 'text/html; charset=latin1'],
  ['Год', 'koi8-r', 'text/html; charset="KOI8-R"'],
  ['<meta http-equiv=Content-Type content="text/html; charset=Shift_JIS">年', 'shift_jis', ''],
  ['@charset "windows-1251"; Год', 'windows-1251', 'text/css'],
  ['<meta charset=utf-16>Año', 'utf8', ''],
  ['Año', 'utf-16', 'text/html; charset=utf-8'],
])('%s saved in %s and sent as "%s" is read', (text, encoding, contentType) => {
  expect(decodeText(iconv.encode(text, encoding), contentType)).toBe(text);
});
