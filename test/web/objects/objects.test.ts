import { rm, truncate } from 'node:fs/promises';
import path from 'node:path';
import sharp from 'sharp';
import { setArchiveHidden } from '../../../src/catalog/archives/edit.js';
import { deleteUnit } from '../../../src/catalog/edit/delete.js';
import { findHeldUnit } from '../../../src/catalog/edit/held-unit.js';
import { countRevisions } from '../../../src/catalog/edit/revisions.js';
import { createUnit, restoreRevision } from '../../../src/catalog/edit/save.js';
import { setStatus } from '../../../src/catalog/edit/status.js';
import { MOST_OBJECTS } from '../../../src/catalog/objects/edit.js';
import { measureImage } from '../../../src/platform/files/images.js';
import { storedPath } from '../../../src/platform/files/store.js';
import { rowsAtOnce } from '../../../src/platform/files/tiff.js';
import { loggedIn } from '../../support/forms.js';
import { startLegajo } from '../../support/legajo.js';
import { DISGUISED, PAGES, pdf, picture, sha256, wav } from './support.js';

const EDITOR = { name: 'Test', mayPublish: true, archiveIds: null };

let legajo, db, staff, photo;
beforeAll(async () => {
  legajo = await startLegajo();
  db = legajo.db;
  staff = await loggedIn(legajo, 'archivist');
  photo = await picture(2000, 100).jpeg().toBuffer();
});
afterAll(() => legajo.close());

const newUnit = (status = 'published', parentId = null, more = {}) =>
  createUnit(db, EDITOR, { parentId }, { description: { title: 'Carta', ...more } }, status);
const admin = (id, action = '') => `/admin/descriptions/${id}/objects${action}`;
const objectsOf = async (id) => (await findHeldUnit(db, id)).description.digitalObjects ?? [];
const upload = (id, ...files) =>
  staff.upload(
    admin(id, '/upload'),
    files.map((file) => ['files', ...file]),
  );
const get = (address) => legajo.http.get(address).responseType('blob');
const page = async (id, query = '') => (await legajo.http.get(`/descriptions/${id}${query}`)).text;

/** Uploads one file, and gives its addresses. */
async function add(id, name, content) {
  expect((await upload(id, [name, content])).status).toBe(303);
  const { url, file } = (await objectsOf(id)).at(-1);
  const preview = (kind) => `/descriptions/${id}/${kind}/${file.sha256}.webp`;
  const original = `/descriptions/${id}/${url}`;
  return { file, original, screen: preview('previews'), thumbnail: preview('thumbnails') };
}

async function sizeAt(address) {
  const { format, width, height, exif } = await sharp((await get(address)).body).metadata();
  expect([format, exif]).toEqual(['webp', undefined]);
  return [width, height];
}

describe('uploading', () => {
  test('a file is kept byte for byte, and known by its content whatever its name', async () => {
    const id = await newUnit();
    const { file, original, screen, thumbnail } = await add(id, 'Año 100% #1?.txt', photo);
    expect(file).toEqual({
      name: 'Año 100% #1?.txt',
      type: 'image/jpeg',
      bytes: photo.length,
      sha256: sha256(photo),
      width: 2000,
      height: 100,
    });
    const { body, headers } = await get(original);
    expect([sha256(body), headers['content-type']]).toEqual([file.sha256, 'image/jpeg']);
    expect(headers['content-disposition']).toBe(
      "inline; filename*=UTF-8''A%C3%B1o%20100%25%20%231%3F.txt",
    );
    expect([await sizeAt(screen), await sizeAt(thumbnail)]).toEqual([
      [1600, 80],
      [400, 20],
    ]);
    expect(await page(id)).toContain(`SHA-256 <code>${file.sha256}</code>`);
  });

  test.each([
    ['a TIFF', (image) => image.tiff()],
    ['a 16-bit PNG', (image) => image.toColourspace('rgb16').png()],
    ['a CMYK JPEG', (image) => image.toColourspace('cmyk').jpeg()],
    ['a GIF', (image) => image.gif()],
    ['a WebP', (image) => image.webp()],
    ['an AVIF', (image) => image.avif({ effort: 0 })],
  ])('%s gets a thumbnail', async (_, encode) => {
    const content = await encode(picture(60, 30)).toBuffer();
    expect(await sizeAt((await add(await newUnit(), 'x', content)).thumbnail)).toEqual([60, 30]);
  });

  test('a photograph taken sideways is shown upright', async () => {
    const content = await picture(60, 30).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    const { file, screen } = await add(await newUnit(), 'x', content);
    expect([file.width, file.height, await sizeAt(screen)]).toEqual([30, 60, [30, 60]]);
  });

  async function claiming(width, height, options) {
    const jpeg = await picture(8, 8).jpeg(options).toBuffer();
    const frame = jpeg.indexOf(Buffer.from([0xff, options?.progressive ? 0xc2 : 0xc0]));
    jpeg.writeUInt16BE(height, frame + 5);
    jpeg.writeUInt16BE(width, frame + 7);
    return jpeg;
  }

  test.each([
    [15_000, false, true],
    [16_000, false, false],
    [5100, true, true],
    [5200, true, false],
  ])('a JPEG %i pixels square (progressive: %s) is decoded: %s', async (side, progressive, is) => {
    const file = await legajo.write(await claiming(side, side, { progressive }));
    expect(await measureImage(file)).toEqual(is ? { width: side, height: side } : undefined);
  });

  test.each([
    [{ compression: 'lzw', tileHeight: 64 }, 1],
    [{ compression: 'jpeg', tileHeight: 64 }, 64],
    [{ tile: true, tileHeight: 1024 }, 1024],
    [{ tile: true, tileHeight: 32, bigtiff: true }, 32],
  ])('a TIFF saved with %j is decoded %i rows at a time', async (options, rows) => {
    const file = await legajo.write(await picture(100, 100).tiff(options).toBuffer());
    expect(await rowsAtOnce(file)).toBe(rows);
  });

  test('a TIFF whose row of tiles is too heavy is not decoded', async () => {
    const tiff = await picture(16, 16).tiff({ compression: 'lzw', tile: true }).toBuffer();
    const directory = tiff.readUInt32LE(4) + 2;
    const valueOf = (tag) => tiff.indexOf(Buffer.from([tag % 256, tag >> 8, 3, 0]), directory) + 8;
    for (const tag of [256, 257]) tiff.writeUInt16LE(12_000, valueOf(tag));
    const widthWith = async (tileSide) => {
      for (const tag of [322, 323]) tiff.writeUInt16LE(tileSide, valueOf(tag));
      return (await measureImage(await legajo.write(tiff)))?.width;
    };
    expect([await widthWith(512), await widthWith(1024)]).toEqual([12_000, undefined]);
  });

  test('a large image is shrunk in a process apart, to the same effect', async () => {
    const content = await picture(4800, 900).jpeg().toBuffer();
    expect(await sizeAt((await add(await newUnit(), 'x', content)).screen)).toEqual([1600, 300]);
  });

  test('an SVG is never decoded', async () => {
    expect(await measureImage(await legajo.write(PAGES[1][1], 'a.svg'))).toBeUndefined();
  });

  test.each([
    ['is cut short', async () => (await picture(900, 900).png().toBuffer()).subarray(0, 400)],
    ['is too long', () => picture(20_001, 1).png().toBuffer()],
  ])('an image that %s is kept without a preview', async (_, make) => {
    const [id, content] = [await newUnit(), await make()];
    const { file, original, thumbnail } = await add(id, 'x', content);
    expect([file.width, (await get(thumbnail)).status]).toEqual([undefined, 404]);
    expect((await get(original)).body).toEqual(content);
    expect((await staff.get(admin(id))).text).toContain('There is no preview');
  });

  test('several files are one revision, and one that is there already is not added', async () => {
    const id = await newUnit();
    await upload(id, ['a', 'one'], ['b', 'two'], ['c', 'one']);
    await upload(id, ['d', 'two']);
    expect((await staff.get(admin(id))).text).toContain('were not added again');
    expect((await objectsOf(id)).map(({ file }) => file.name)).toEqual(['a', 'b']);
    expect(await countRevisions(db, id)).toBe(2);
  });

  test.each([
    [' .. ', 'file'],
    ['photo\u202egpj.exe', 'photogpj.exe'],
    ['An\u0303o.txt', 'Año.txt'],
    [`${'😀'.repeat(300)}.txt`, `${'😀'.repeat(196)}.txt`],
  ])('an awkward name is tidied (%#)', async (given, name) => {
    const { file, original } = await add(await newUnit(), given, 'text');
    expect([file.name, (await get(original)).status]).toEqual([name, 200]);
  });

  test('an upload that is refused says why, and stores nothing', async () => {
    const links = Array.from({ length: MOST_OBJECTS }, (_, n) => ({ url: `https://a.test/${n}` }));
    const [id, full] = [await newUnit(), await newUnit('draft', null, { digitalObjects: links })];
    expect((await upload(id)).text).toContain('Choose a file');
    expect((await upload(id, ['a', 'refused'], ['Scans', ''])).text).toContain('is empty');
    expect((await upload(full, ['a', 'refused'])).text).toContain('up to 1,000 digital objects');
    expect(await db('stored_files').where({ sha256: sha256('refused') })).toEqual([]);
  });
});

describe('the list', () => {
  const link = (id, address, linkTitle = '') =>
    staff.post(admin(id, '/link'), { address, linkTitle });
  const titlesOf = async (id) => (await objectsOf(id)).map(({ title }) => title);

  test.each([
    ['javascript:alert(1)', 'is not a web address'],
    ['files/0/x', 'is not a web address'],
    ['https://me:secret@a.test/', 'holds a user name'],
    ['https://a.test/had', 'has this link already'],
  ])('the link %s is refused, and what was typed stays', async (address, reason) => {
    const id = await newUnit('draft', null, { digitalObjects: [{ url: 'https://a.test/had' }] });
    const { status, text } = await link(id, address, 'Plano');
    expect([status, (await objectsOf(id)).length]).toEqual([422, 1]);
    for (const part of [reason, `value="${address}"`, 'value="Plano"']) {
      expect(text).toContain(part);
    }
  });

  test('objects are titled, moved and removed, and a revision brings them back', async () => {
    const id = await newUnit();
    await link(id, 'https://a.test/1', 'One');
    const { original } = await add(id, 'two.txt', 'two');
    const { url } = (await objectsOf(id))[1];
    await staff.post(admin(id, '/change'), { url, index: '1', title: 'Two', place: '1' });
    expect(await titlesOf(id)).toEqual(['Two', 'One']);

    await staff.post(admin(id, '/delete'), { url, index: '0' });
    expect([await titlesOf(id), (await get(original)).status]).toEqual([['One'], 404]);
    await restoreRevision(db, EDITOR, id, 4);
    expect([await titlesOf(id), (await get(original)).status]).toEqual([['Two', 'One'], 200]);
  });

  test('a form from before another person’s change acts on the object that it showed', async () => {
    const digitalObjects = ['a', 'b', 'c'].map((title) => ({
      url: `https://${title}.test`,
      title,
    }));
    const id = await newUnit('draft', null, { digitalObjects });
    const first = { url: 'https://a.test', index: '0' };
    await staff.post(admin(id, '/delete'), first);
    expect((await staff.post(admin(id, '/delete'), first)).text).toContain('Someone has removed');
    const second = { url: 'https://b.test', index: '1', title: 'B' };
    expect((await staff.post(admin(id, '/change'), { ...second, place: '0' })).status).toBe(422);
    await staff.post(admin(id, '/change'), { ...second, place: '2' });
    expect(await titlesOf(id)).toEqual(['B', 'c']);
  });
});

describe('serving', () => {
  test('nothing that could be a page is sent as one', async () => {
    const id = await newUnit();
    await upload(id, ...PAGES, ...DISGUISED);
    const sent = {};
    for (const { url, file } of await objectsOf(id)) {
      const { headers } = await get(`/descriptions/${id}/${url}`);
      expect(headers['x-content-type-options']).toBe('nosniff');
      expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
      sent[file.name] =
        `${headers['content-type']} ${headers['content-disposition'].split(';')[0]}`;
    }
    expect(sent).toEqual({
      ...Object.fromEntries(PAGES.map(([name]) => [name, 'application/octet-stream attachment'])),
      'gif.html': 'image/gif inline',
      'pdf.html': 'application/pdf inline',
      'mp3.html': 'audio/mpeg inline',
    });
  });

  test('ranges and conditional requests are answered', async () => {
    const sound = wav();
    const { original } = await add(await newUnit(), 'a.wav', sound);
    const etag = `"${sha256(sound)}"`;
    const part = await get(original).set({ Range: 'bytes=8-11', 'If-Range': etag });
    expect([part.status, String(part.body)]).toEqual([206, 'WAVE']);
    expect(part.headers).toMatchObject({
      etag,
      'content-range': 'bytes 8-11/8044',
      'cache-control': 'public, no-cache, no-transform',
    });
    const statusWith = async (headers) => (await get(original).set(headers)).status;
    expect(await statusWith({ 'If-None-Match': etag })).toBe(304);
    expect(await statusWith({ Range: 'bytes=8-11', 'If-Range': '"other"' })).toBe(200);
    expect(await statusWith({ 'If-Match': '"other"' })).toBe(412);
    const beyond = await get(original).set({ Range: 'bytes=9000-' });
    expect([beyond.status, beyond.headers['content-range']]).toEqual([416, 'bytes */8044']);
  });

  test('lost previews are made again, and a damaged original is owned up to', async () => {
    const content = await picture(31, 17).png().toBuffer();
    const { file, original, thumbnail } = await add(await newUnit(), 'x', content);
    await rm(path.join(legajo.folder, 'previews'), { recursive: true });
    expect(await Promise.all([sizeAt(thumbnail), sizeAt(thumbnail)])).toEqual([
      [31, 17],
      [31, 17],
    ]);
    const { name } = await db('stored_files').where({ sha256: file.sha256 }).first();
    await truncate(storedPath(legajo.services.env, name), 9);
    const { status, text } = await legajo.http.get(original);
    expect([status, text]).toEqual([500, expect.stringContaining('restore it from a replica')]);
  });

  test('the viewer steps through images, PDFs and sound, past what it cannot show', async () => {
    const id = await newUnit();
    await upload(id, ['a', 'text'], ['b', photo], ['c', await pdf('Carta')], ['d', wav()]);
    const shown = async (query) => /class="viewer">\s*<(\w+)/.exec(await page(id, query))[1];
    const queries = ['', '?object=3', '?object=4', '?object=99', '?object=x'];
    expect(await Promise.all(queries.map(shown))).toEqual(['img', 'object', 'audio', 'img', 'img']);
    expect(await page(id)).toMatch(/1 of 3.*\?object=3#objects" rel="next/s);
  });

  test('a long list is shown a stretch at a time', async () => {
    const digitalObjects = Array.from({ length: 61 }, (_, n) => ({ url: `https://a.test/${n}` }));
    const id = await newUnit('published', null, { digitalObjects });
    const count = (html) => html.match(/href="https:\/\/a.test/g).length;
    const first = await page(id);
    expect(first).toContain('?object=61#objects');
    expect([count(first), count(await page(id, '?object=61'))]).toEqual([60, 1]);
  });
});

describe('privacy', () => {
  const withdraw = (id) => setStatus(db, EDITOR, id, { status: 'withdrawn' });
  let open;
  beforeAll(async () => (open = await add(await newUnit(), 'open.jpg', photo)));
  const WAYS = {
    'is a draft': async () => [await newUnit('draft')],
    'is in review': async () => [await newUnit('review')],
    'is beneath a draft': async () => [await newUnit('published', await newUnit('draft'))],
    'is withdrawn': async () => [await newUnit(), withdraw],
    async 'is beneath one that is withdrawn'() {
      const parent = await newUnit();
      return [await newUnit('published', parent), () => withdraw(parent)];
    },
  };

  test.each(Object.keys(WAYS))(
    'the files of a unit that %s are for staff only, though a public unit has the same',
    async (way) => {
      const [id, hide] = await WAYS[way]();
      const { file, ...addresses } = await add(id, 'secret.jpg', photo);
      await hide?.(id);
      for (const address of Object.values(addresses)) {
        expect((await get(address).set('If-None-Match', '*')).status).toBe(404);
        const { status, headers } = await staff.get(address);
        expect([status, headers['cache-control']]).toEqual([
          200,
          'private, no-store, no-transform',
        ]);
      }
      expect(await page(id)).not.toContain(`/${file.sha256}.webp`);
      const renamed = await get(open.original.replace('open', 'secret'));
      expect(renamed.headers['content-disposition']).toContain('open.jpg');
    },
  );

  test('the files of a published unit stay public when its archive is hidden', async () => {
    const id = await newUnit('published', null, { archive: 'Archivo Oculto' });
    const { file, ...addresses } = await add(id, 'open.jpg', photo);
    await setArchiveHidden(db, (await findHeldUnit(db, id)).archiveId, true);
    for (const address of Object.values(addresses)) expect((await get(address)).status).toBe(200);
    expect(await page(id)).toContain(`/${file.sha256}.webp`);
  });

  test('a file is not reached through another unit, nor after its own is deleted', async () => {
    const [id, other] = [await newUnit(), await newUnit()];
    const { original } = await add(id, 'x', 'only here');
    expect((await get(original.replace(id, other))).status).toBe(404);
    await deleteUnit(db, EDITOR, id, 1);
    expect((await get(original)).status).toBe(404);
  });
});

describe('leaving the catalogue and coming back', () => {
  const findingAid = (title, dao = '') =>
    `<ead><eadheader><eadid>puerto</eadid></eadheader><archdesc level="fonds">
      <did><unittitle>Puerto</unittitle></did>
      <dsc><c id="c1"><did><unittitle>${title}</unittitle>${dao}</did></c></dsc>
    </archdesc></ead>`;
  let id, parentId, original;
  beforeAll(async () => {
    await legajo.importXml(findingAid('Muelle'), { name: 'puerto.xml' });
    ({ id, parentId } = (await legajo.units()).find(({ title }) => title === 'Muelle'));
    await legajo.ageRecords();
    ({ original } = await add(id, 'muelle & grúa.jpg', photo));
  });

  test('every record and download gives the whole address of an upload', async () => {
    const { text } = await legajo.http.get('/oai?verb=ListIdentifiers&metadataPrefix=oai_ead');
    const [start] = /oai:[^<]+:/.exec(text);
    const record = (prefix, unit) =>
      `/oai?verb=GetRecord&metadataPrefix=${prefix}&identifier=${start}${unit}`;
    const without = [];
    for (const address of [
      ...['oai_dc', 'mods', 'ead'].map((prefix) => record(prefix, id)),
      ...['oai_ead', 'ead3'].map((prefix) => record(prefix, parentId)),
      ...['', '/dc.xml', '/ead.xml'].map((end) => `/descriptions/${id}${end}`),
      `/api/descriptions/${id}`,
      '/api/search?q=muelle&digital=yes',
    ]) {
      if (!String((await get(address)).body).includes(legajo.url + original)) without.push(address);
    }
    expect(without).toEqual([]);
  });

  test('an upload moves the datestamp in every format', async () => {
    const moved = db('records').whereRaw(`datestamp > now() - interval '1 hour'`);
    expect((await moved.pluck('prefix')).sort().join(' ')).toBe('ead ead3 mods oai_dc oai_ead');
  });

  test('a new import of the finding aid keeps the upload, also if it links to it', async () => {
    const before = await objectsOf(id);
    await legajo.importXml(findingAid('Muelle sur'), { name: 'puerto.xml' });
    expect(await objectsOf(id)).toEqual(before);
    const dao = `<dao href="https://a.test/"/><dao href="${legajo.url}${original}"/>`;
    await legajo.importXml(findingAid('Muelle sur', dao), { name: 'puerto.xml' });
    expect(await objectsOf(id)).toEqual([{ url: 'https://a.test/' }, ...before]);
    const titled = `<dao href="${legajo.url}${original}" title="Vista"/>`;
    await legajo.importXml(findingAid('Muelle sur', titled), { name: 'puerto.xml' });
    expect(await objectsOf(id)).toMatchObject([{ title: 'Vista', file: before[0].file }]);
  });
});
