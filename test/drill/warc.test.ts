import { gzipSync } from 'node:zlib';
import { parse } from 'parse5';
import { Refusal } from '../../src/platform/refusal.js';
import { decodeText } from '../../src/preservation/pages/charset.js';
import { rewriteCss, rewriteHtml } from '../../src/preservation/pages/rewrite.js';
import { scanHtml } from '../../src/preservation/pages/scan.js';
import { entryOf } from '../../src/preservation/warc/entry.js';
import { DamagedWarc } from '../../src/preservation/warc/read.js';
import { recordsOfFile } from '../../src/preservation/warc/read-file.js';
import { filesOf, importWarc, warcRecord } from '../support/capturing.js';
import { loggedIn } from '../support/forms.js';
import { startLegajo } from '../support/legajo.js';
import { drill, DRILL_TIMEOUT } from '../support/mutations.js';

const SITE = 'http://old.example/';
const CSS = String.raw`@charset "utf-8"; @import 'print.css' print; @namespace url(http://n.example/);
  a { b: url(/\41 .png); c: image-set("x.png" 1x, url('//live.example/y.png') 2x) }`;
const PAGE = `<!DOCTYPE html><html><head><meta charset="utf-8"><base href="/actas/">
  <title>Año &amp; día</title><meta http-equiv="refresh" content="5; url='//live.example/'">
  <link rel="stylesheet" href="s.css"><style>${CSS}</style><script><!-- go("<p>") --></script>
  </head><body onload="go()" style="background: url(b.png)"><!-- nota -->
  <a href="http://live.example/a?b=1#c">Padrón</a><img src=x.png srcset="a.png 1x, b.png 2x">
  <svg><a xlink:href="//live.example/"><title>t</title></a></svg><textarea><b></textarea>
  <form action="/q"><noscript><iframe src="f.html"></iframe></noscript></form></body></html>`;

const reply = (head, body = '') => `HTTP/1.1 ${head.join('\r\n')}\r\n\r\n${body}`;
const DIGEST = { 'WARC-Payload-Digest': `sha1:${'A'.repeat(32)}` };

const style = reply(
  ['200 OK', 'Content-Type: text/css', 'Content-Encoding: gzip'],
  gzipSync(CSS).toString('latin1'),
);
const RECORDS = [
  warcRecord('warcinfo', '', 'software: a fictional crawler'),
  warcRecord('request', SITE, 'GET / HTTP/1.1\r\n\r\n'),
  warcRecord(
    'response',
    `<${SITE}>`,
    reply(
      ['200 OK', 'Content-Type: text/html; charset=utf-8', 'Transfer-Encoding: chunked'],
      `${Buffer.byteLength(PAGE).toString(16)}\r\n${PAGE}\r\n0\r\n\r\n`,
    ),
    DIGEST,
  ),
  Buffer.from(
    warcRecord('response', `${SITE}s.css`, style, { 'Content-Length': style.length }),
    'latin1',
  ),
  warcRecord('response', `${SITE}old`, reply(['301 Moved', 'Location: /?a=ñ'])),
  warcRecord('revisit', `${SITE}again`, reply(['304 Not Modified']), DIGEST),
  warcRecord('resource', `${SITE}notas.txt`, 'Notas', { 'Content-Type': 'text/plain' }),
].map((record) => Buffer.from(record));

const WORDS = [
  ...['WARC/1.1\r\n', '\r\n\r\n', 'Content-Length: 9', 'revisit', 'resource', 'chunked'],
  ...['br', 'deflate', 'utf-16', 'text/html', 'image/png', '999', '\x1f\x8b\x08', '%00'],
];
const PLAIN = Buffer.concat(RECORDS);
const MEMBERS = Buffer.concat(RECORDS.map((record) => gzipSync(record)));

const byRecord = (bytes) =>
  Buffer.concat(
    bytes
      .toString('latin1')
      .split(/(?=WARC\/1)/)
      .map((record) => gzipSync(Buffer.from(record, 'latin1'))),
  );

const FILES = [
  ['plain files', [PLAIN], (mutant) => mutant],
  ['gzipped files', [MEMBERS, gzipSync(PLAIN)], (mutant) => mutant],
  ['the insides of gzip members', [PLAIN], byRecord],
];

let legajo;
let staff;
beforeAll(async () => {
  legajo = await startLegajo();
  staff = await loggedIn(legajo);
});
afterAll(() => legajo.close());

function expectLocated({ key, values }) {
  if (key !== 'captures.problems.notWarc') expect(values.number).toBeGreaterThan(0);
}

async function read(file) {
  const losses = { gaps: 0 };
  let count = 0;
  try {
    for await (const record of recordsOfFile(file, 1_000_000, losses)) {
      await entryOf(record);
      count++;
    }
  } catch (error) {
    if (!(error instanceof DamagedWarc)) throw error;
  }
  if (losses.first) expectLocated(losses.first);
  return { count, ...losses };
}

async function importAndReplay(file) {
  const version = await importWarc(legajo, file).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    expectLocated(error);
  });
  if (!version) return 'refused';
  expect(['complete', 'partial']).toContain(version.status);
  const [stored] = await filesOf(legajo, version);
  expect(await read(stored)).toEqual({ count: (await read(file)).count, gaps: 0 });

  for (const url of await legajo.db('captures').where({ version_id: version.id }).pluck('url')) {
    const query = new URLSearchParams({ url, version: version.id });
    expect([200, 404]).toContain((await staff.get(`/captures/content?${query}`)).status);
  }
  return version.status;
}

test.each(FILES)(
  'mutations of %s are read, or passed over at a named record',
  async (_, samples, pack) => {
    const outcomes = await drill({ samples, cases: 60, words: WORDS }, async (mutant) => {
      const { first } = await read(await legajo.write(pack(mutant), 'mutant.warc'));
      return first ? 'damaged' : 'whole';
    });
    expect(outcomes.damaged).toBeGreaterThan(0);
  },
  DRILL_TIMEOUT,
);

test.each(FILES)(
  'mutations of %s are refused, or stored as sound files and replayed',
  async (_, samples, pack) => {
    const outcomes = await drill({ samples, cases: 6, words: WORDS }, async (mutant) =>
      importAndReplay(await legajo.write(pack(mutant), 'mutant.warc')),
    );
    expect(outcomes.partial).toBeGreaterThan(0);
  },
  DRILL_TIMEOUT,
);

const relocate = (url, use) => `/${use}?${new URLSearchParams({ url })}`;
const MARKUP = ['<svg>', '<math>', '</style>', '<script>', '<!--', '-->', 'url(', '@import', '\\'];
const ADDRESSES = ['href', 'src', 'action'];

function faultsIn({ tagName, attrs = [], childNodes = [], content }) {
  const isFault = ({ name, value }) =>
    name.startsWith('on') ||
    (ADDRESSES.includes(name) && !/^\s*($|#|\/(link|requisite|form)\?|data:|about:)/i.test(value));
  return [
    ...(tagName === 'script' ? [tagName] : attrs.filter(isFault)),
    ...(content?.childNodes ?? childNodes).flatMap(faultsIn),
  ];
}

test(
  'a mutated page is replayed with no script and no address of the web',
  () =>
    drill({ samples: [Buffer.from(PAGE)], cases: 200, words: MARKUP }, (mutant) => {
      const html = decodeText(mutant);
      scanHtml(html, SITE);
      const replayed = parse(rewriteHtml(html, SITE, relocate), { scriptingEnabled: false });
      expect(faultsIn(replayed)).toEqual([]);
    }),
  DRILL_TIMEOUT,
);

test(
  'a mutated style sheet is rewritten, and a second pass that moves nothing leaves it so',
  () =>
    drill({ samples: [Buffer.from(CSS)], cases: 200, words: MARKUP }, (mutant) => {
      const rewrite = (css) => rewriteCss(css, SITE, () => `${SITE}kept`);
      const once = rewrite(decodeText(mutant));
      expect(rewrite(once)).toBe(once);
    }),
  DRILL_TIMEOUT,
);
