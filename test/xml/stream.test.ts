import iconv from 'iconv-lite';
import { textOf } from '../../src/xml/element.js';
import { DEFAULT_XML_LIMITS } from '../../src/xml/limits.js';
import { streamXml } from '../../src/xml/stream.js';

/** In chunks of an odd size, so that characters and tags are divided. */
async function parse(xml: string | Buffer, { limits = {}, ...options } = {}) {
  const bytes = Buffer.from(xml);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += 1021) chunks.push(bytes.subarray(at, at + 1021));
  const parts = [];
  const warnings = [];
  const all = {
    limits: { ...DEFAULT_XML_LIMITS, ...limits },
    warn: (text) => warnings.push(text),
    ...options,
  };
  for await (const part of streamXml(chunks, all)) parts.push(part);
  const root = parts.at(-1).element;
  return { root, text: textOf(root), parts, warnings };
}

const declaring = (name: string, text: string) =>
  `<?xml version="1.0" encoding="${name}"?>\n<a>${text}</a>`;

describe('encodings', () => {
  test.each([
    ['UTF-8', 'ñ€😀', false],
    ['UTF-8', 'ñ€😀', true],
    ['UTF-16LE', 'ñ€😀', true],
    ['UTF-16BE', 'ñ€😀', false],
    ['UTF-32LE', 'ñ€😀', true],
    ['ISO-8859-1', 'Añó', false],
    ['ISO-8859-15', 'œ€', false],
    ['windows-1251', 'Фонд', false],
    ['Shift_JIS', '文書館', false],
  ])('%s is read (%s, with a mark: %s)', async (name, word, addBOM) => {
    const text = `${word} `.repeat(3000);
    expect(await parse(iconv.encode(declaring(name, text), name, { addBOM }))).toMatchObject({
      text,
      warnings: [],
    });
  });

  test('Latin-1 is read as Windows writes it', async () => {
    expect((await parse(iconv.encode(declaring('ISO-8859-1', '“€”'), 'cp1252'))).text).toBe('“€”');
  });

  test('a file saved as UTF-8 under its old declaration is read, with a warning', async () => {
    expect(await parse(declaring('ISO-8859-1', 'Añó'))).toMatchObject({
      text: 'Añó',
      warnings: [expect.stringContaining('saved as UTF-8')],
    });
  });

  test('bytes that are not UTF-8 are refused at their own line', async () => {
    const bytes = Buffer.concat([Buffer.from('<a>\ufffd\n\n'), Buffer.from('ñ</a>', 'latin1')]);
    await expect(parse(bytes)).rejects.toThrow(/^line 3: the bytes here are not UTF-8/);
  });

  test('an unknown encoding is named', async () => {
    await expect(parse(declaring('klingon', ''))).rejects.toThrow('"klingon" is unknown');
  });
});

describe('entities', () => {
  test('of XML and of HTML become characters, once', async () => {
    const { root, text } = await parse(
      '<a b="&eacute;&quot;">&amp;lt; &#233; &ntilde;<![CDATA[&amp;]]></a>',
    );
    expect([root.attributes.b, text]).toEqual(['é"', '&lt; é ñ&amp;']);
  });

  test('of the document are expanded, with their markup', async () => {
    const { root } = await parse(
      '<!DOCTYPE a [<!ENTITY x "Le&#243;n"><!ENTITY y "<b>de &x;</b>">]><a>&x; &y;.</a>',
    );
    expect(root.children).toMatchObject(['León ', { name: 'b', children: ['de León'] }, '.']);
  });

  test('that name a file are left out, with a warning', async () => {
    const xml = `<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY x SYSTEM "${import.meta.url}">]><a>[&x;]</a>`;
    expect(await parse(xml)).toMatchObject({
      text: '[]',
      warnings: [expect.stringContaining('never loaded')],
    });
  });

  test('that multiply or refer to themselves are refused', async () => {
    const levels = Array.from(
      { length: 30 },
      (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`,
    );
    await expect(
      parse(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join('')}]><a>&e30;</a>`),
    ).rejects.toThrow('LEGAJO_MAX_ENTITY_EXPANSION');
    await expect(parse('<!DOCTYPE a [<!ENTITY x "&x;">]><a>&x;</a>')).rejects.toThrow(
      'refers to itself',
    );
  });
});

test.each([
  ['depth', 'LEGAJO_MAX_XML_DEPTH', (n) => '<a>'.repeat(n) + '</a>'.repeat(n)],
  ['text', 'LEGAJO_MAX_TEXT_LENGTH', (n) => `<a>${'x'.repeat(n)}</a>`],
  [
    'entityExpansion',
    'LEGAJO_MAX_ENTITY_EXPANSION',
    (n) => `<!DOCTYPE a [<!ENTITY x "y">]><a>${'&x;'.repeat(n)}</a>`,
  ],
])(
  'the limit on %s admits its value and refuses one more, naming %s',
  async (limit, setting, xmlOf) => {
    const limits = { [limit]: 50 };
    expect((await parse(xmlOf(50), { limits })).root.name).toBe('a');
    await expect(parse(xmlOf(51), { limits })).rejects.toThrow(setting);
  },
);

test.each([
  ['<a>\n<b>\n</a>', 'line 3: this closing tag does not match <b> of line 2'],
  ['\n\n<a>\n<b>', 'line 4: the document ends before <b> of line 4 is closed'],
  ['<a>\nRuiz & Cía\n\n<b/>;</a>', 'line 2: an "&" stands alone'],
  ['<a>\n<b>Ruiz & Cía</b>\n</a>', 'line 2: an "&" stands alone'],
  ['<a>\r\n&nonesuch;</a>', 'line 2: the entity &nonesuch; is not declared'],
  ['<a>\n\u000b</a>', 'line 2: not well-formed XML (disallowed character)'],
  ['<a/>\n<a/>', 'line 2: not well-formed XML'],
  ['  ', 'the document is empty'],
])('%j is refused with "%s"', async (xml, message) => {
  await expect(parse(xml)).rejects.toThrow(message);
});

test('names lose their prefixes, declared or not, and keep their namespaces', async () => {
  const { root } = await parse(
    '<p:a xmlns:p="urn:p" xmlns="urn:d" xlink:href="h"><b/><q:c/></p:a>',
  );
  expect(root).toMatchObject({ name: 'a', namespace: 'urn:p', attributes: { href: 'h' } });
  expect(root.children.map(({ name, namespace }) => [name, namespace])).toEqual([
    ['b', 'urn:d'],
    ['c', undefined],
  ]);
});

test('detached elements come as they close, and leave nothing behind in the tree', async () => {
  const { parts, root } = await parse('<a>\n <c n="1">\n <c n="2"/></c>\n <c n="3"/></a>', {
    detach: ({ name }) => name === 'c',
  });
  expect(parts.map(({ element, ancestors }) => [element.attributes.n, ancestors.length])).toEqual([
    ['2', 2],
    ['1', 1],
    ['3', 1],
    [undefined, 0],
  ]);
  expect(root.children).toEqual([]);
});
