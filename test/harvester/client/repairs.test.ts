import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readReply, reopenRecord } from '../../../src/harvester/client/reply.js';
import { textAt } from '../../../src/xml/element.js';
import { parseXml } from '../../support/oai.js';
import { dc, envelope, providersPerTest, recordXml } from '../../support/scripted-provider.js';
import { collect, endpointsPerTest, textOfBytes } from './collect.js';

const start = providersPerTest();
const connect = endpointsPerTest();

/** Harvests three records, of which the second is given, from a page spoilt as given. */
async function harvest(middle, spoil = (sound) => sound) {
  const records = [
    { identifier: 'a:1', title: 'First' },
    { identifier: 'a:2', ...middle },
    { identifier: 'a:3', title: 'Last' },
  ];
  const { titles, warnings } = await collect(
    connect(await start({ records, fault: (_, sound) => spoil(sound) })),
  );
  expect([titles.length, titles[0], titles[2]]).toEqual([3, 'First', 'Last']);
  return { title: titles[1], warnings };
}

test.each([
  ['a\u0000b\u0001c\u000bd\uffff', 'abc d', 'forbids'],
  ['a&#1;b&#x0B;c&#xFFFE;&#99999999;', 'ab c', 'forbids'],
  ['&#55357;&#56832; &#xD83D;', '😀', 'forbids'],
  ['<![CDATA[a\u0002 & b]]>', 'a & b', 'forbids'],
  ['Ruiz & Cía, ?a=1&copy=2, R&D; &#', 'Ruiz & Cía, ?a=1&copy=2, R&D; &#', 'ampersand'],
  ['Espa&ntilde;a&nbsp;&mdash;&LT;', 'España\u00a0—<', 'HTML entities'],
])(
  'the text %j is repaired, with a warning that names its record',
  async (written, title, warning) => {
    expect(await harvest({ title: written })).toEqual({
      title,
      warnings: [expect.stringMatching(`record a:2 .*${warning}`)],
    });
  },
);

test.each([
  ['&amp;lt; &#233;&#x1F600; \ufffd', '&lt; é😀 \ufffd'],
  ['<![CDATA[</metadata></record> &nbsp; &]]>', '</metadata></record> &nbsp; &'],
  ['a<!-- </record> & -->b', 'ab'],
])('the sound text %j is left alone', async (written, title) => {
  expect(await harvest({ title: written })).toEqual({ title, warnings: [] });
});

const declared = (xml: string, name: string) => xml.replace('UTF-8', name);
const withCharset = (body, charset) => ({
  body,
  headers: { 'content-type': `text/xml; charset=${charset}` },
});

test.each([
  ['Windows-1252 declared as UTF-8', '“Añó” €', (xml) => iconv.encode(xml, 'cp1252'), 'encoding'],
  [
    'Latin-1 without a declaration',
    'Añó',
    (xml) => Buffer.from(xml.replace(/<\?.*\?>/, ''), 'latin1'),
    'encoding',
  ],
  ['UTF-8 declared as Latin-1', 'Añó', (xml) => declared(xml, 'ISO-8859-1'), 'encoding'],
  ['UTF-8 declared as UTF-16', 'Añó', (xml) => declared(xml, 'UTF-16'), 'encoding'],
  [
    'Cyrillic named only by HTTP',
    'Фонд',
    (xml) => withCharset(iconv.encode(xml, 'cp1251'), 'windows-1251'),
    'encoding',
  ],
  [
    'UTF-8 with one Latin-1 byte',
    'é ñ Ж',
    (xml) => Buffer.from(Buffer.from(xml).toString('latin1').replace('Ã©', 'é'), 'latin1'),
    'encoding',
  ],
  ['undeclared gzip', 'Añó', (xml) => gzipSync(xml), 'compression'],
  [
    'a PHP notice before it',
    'Añó',
    (xml) => `<br /><b>Notice</b>: <record> <!-- x\n${xml}`,
    'before the XML',
  ],
  ['a blank line before it', 'Añó', (xml) => `\n${xml}`, 'before the XML'],
  ['a page after it', 'Añó', (xml) => `${xml}<html><record>& \u0000</html>`, 'after the XML'],
])('a reply in or with %s is repaired', async (_, title, spoil, warning) => {
  expect(await harvest({ title }, spoil)).toEqual({
    title,
    warnings: [expect.stringContaining(warning)],
  });
});

test.each([
  ['declared Latin-1', (xml) => Buffer.from(declared(xml, 'ISO-8859-1'), 'latin1')],
  ['UTF-16', (xml) => iconv.encode(declared(xml, 'UTF-16'), 'utf-16be', { addBOM: true })],
  ['a byte-order mark', (xml) => `\ufeff${xml}`],
  ['a default charset from its server', (xml) => withCharset(xml, 'ISO-8859-1')],
  [
    'a style sheet and comments',
    (xml) => `${xml.replace('?>', '?><?xml-stylesheet href="a"?>')}\n<!-- 3 ms -->`,
  ],
  [
    'a prefix on every element',
    (xml) => xml.replace(/<(\/?)(?=[\w-]+[\s>])/g, '<$1o:').replace('xmlns=', 'xmlns:o='),
  ],
])('a reply with %s needs no repair', async (_, spoil) => {
  expect(await harvest({ title: 'Añó' }, spoil)).toEqual({ title: 'Añó', warnings: [] });
});

test('a payload pasted in with its own declaration is read', async () => {
  const metadata = `\n<?xml version="1.0" encoding="koi8-r"?>${dc('<dc:title>Añó</dc:title>')}`;
  expect(await harvest({ metadata })).toEqual({
    title: 'Añó',
    warnings: [expect.stringContaining('declaration')],
  });
});

test.each([
  '<b>open',
  'a < b',
  '</dc:creator>',
  '<record>',
  '</record>',
  '<metadata>',
  '</metadata>',
  '<header>',
])('a record broken by %j spoils no other', async (title) =>
  expect((await harvest({ title })).title).toBe('UNREADABLE'),
);

test('a record without its end tag does not swallow the next, nor the token', async () => {
  const records = ['a:1', 'a:2', 'a:3'].map((identifier) => ({ identifier }));
  const provider = await start({
    records,
    pageSize: 2,
    fault: (_, sound) => sound.replaceAll('</record>', ''),
  });
  expect((await collect(connect(provider))).titles).toEqual(['a:1', 'a:2', 'a:3']);
});

function replyOf(chunks: Buffer[]) {
  return readReply({
    url: 'x',
    body: chunks,
    header: () => undefined,
    isCompressionMislabelled: () => false,
  });
}

test('a record stands alone, with the namespaces of its envelope, and can be read again', async () => {
  const record = {
    identifier: 'a:1',
    sets: ['s'],
    metadata: '<m:record>é & <m:leader/></m:record>',
    about: '<m:note>n</m:note>',
  };
  const xml = envelope(`<ListRecords xmlns:m="urn:marc">${recordXml(record)}</ListRecords>`);
  const { value: harvested } = await (await replyOf([Buffer.from(xml)])).records().next();
  const contents = async ({ header, metadata, about }) => ({
    header,
    namespace: (await parseXml(await textOfBytes(metadata()))).namespace,
    about: about.map((container) => textAt(container, 'note')),
  });
  const expected = { header: harvested.header, namespace: 'urn:marc', about: ['n'] };
  expect(await contents(harvested)).toEqual(expected);

  const original = await textOfBytes(harvested.original());
  expect(await parseXml(original)).toMatchObject({
    name: 'record',
    namespace: 'http://www.openarchives.org/OAI/2.0/',
  });
  expect(await reopenRecord([Buffer.from(original)], contents)).toEqual(expected);
});

const LONG_PAGE = Buffer.from(
  envelope(
    `<ListRecords>${Array.from({ length: 150 }, (_, index) =>
      recordXml({
        identifier: `a:${index}`,
        title: '€😀 & &eacute;\u0001<![CDATA[</record>]]><!-- & -->',
      }),
    ).join('')}</ListRecords>`,
  ),
);

async function originalsOf(chunks: Buffer[]) {
  const originals = [];
  for await (const { original } of (await replyOf(chunks)).records())
    originals.push(await textOfBytes(original()));
  return originals;
}

test('a reply reads the same wherever the network divides it', async () => {
  const whole = await originalsOf([LONG_PAGE]);
  expect(whole).toHaveLength(150);
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 9000 }), async (size) => {
    const chunks = [];
    for (let at = 0; at < LONG_PAGE.length; at += size)
      chunks.push(LONG_PAGE.subarray(at, at + size));
    expect(await originalsOf(chunks)).toEqual(whole);
  });
  await fc.assert(property, { seed: 4, numRuns: 25 });
});

test('a ">" in a namespace of the envelope does not spoil the records that are kept', async () => {
  const xml = envelope(`<ListRecords>${recordXml({ identifier: 'a:1' })}</ListRecords>`);
  const [original] = await originalsOf([Buffer.from(xml.replace('xmlns="', 'xmlns=">'))]);
  const header = await reopenRecord([Buffer.from(original)], async (record) => record.header);
  expect(header.identifier).toBe('a:1');
});

test('a record too large for memory is read from disk, whole', async () => {
  const metadata = dc(
    `${`<dc:x>${'é'.repeat(50_000)}</dc:x>`.repeat(90)}<dc:title>End & all</dc:title>`,
  );
  expect((await harvest({ metadata })).title).toBe('End & all');
});

test('a payload of many comments and no element is set aside without delay', async () => {
  expect((await harvest({ metadata: `${'<!-- -->'.repeat(200)}words` })).title).toBe('UNREADABLE');
});

test.each([
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
])('a %s left open spoils its own record, and swallows no other', async (open, close) => {
  const titles = [`${open}First`, 'Second', `Third${open}${close}`];
  const records = titles.map((title, index) => ({ identifier: `a:${index}`, title }));
  const harvested = await collect(connect(await start({ records })));
  expect(harvested.titles).toEqual(['UNREADABLE', 'Second', 'Third']);
});
