import { listRecords as listStored } from '../../src/catalog/records.js';
import { changeRepository } from '../../src/provider/repository.js';
import { childElements, descendants, textAt, textOf } from '../../src/xml/element.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords, oaiPages } from '../support/oai.js';
import { fondsOf, idOf, nameOf, namesOf, put, remove, unit } from './support.js';

const start = legajosPerTest();
const DC = { verb: 'ListRecords', metadataPrefix: 'oai_dc' };
const THREE = { LEGAJO_PAGE_SIZE: '3' };

async function stamp(legajo, datestamps) {
  for (const [name, datestamp] of Object.entries(datestamps)) {
    await legajo.db('records').where('unit_id', idOf(name)).update({ datestamp });
  }
}

test('lists of N-1, N, N+1, 2N and 3N+1 records give each once, and end on a page with records', async () => {
  const legajo = await start(THREE);
  for (const count of [2, 3, 4, 6, 10]) {
    await put(legajo, ...fondsOf(count));
    for (const verb of ['ListRecords', 'ListIdentifiers']) {
      const pages = await oaiPages(legajo, { ...DC, verb });
      expect(pages).toHaveLength(Math.ceil(count / 3));
      expect(namesOf(pages.flatMap(({ records }) => records))).toEqual(namesOf(fondsOf(count)));
      const split = pages.map((_, n) => ({ completeListSize: `${count}`, cursor: `${n * 3}` }));
      const attributes = pages.map(({ tokenElement }) => tokenElement?.attributes);
      expect(attributes).toEqual(count > 3 ? split : [undefined]);
      expect(textOf(pages.at(-1).tokenElement)).toBe('');
    }
  }
});

test('a page has 50 records until another size is set', async () => {
  const legajo = await start();
  await put(legajo, ...fondsOf(60));
  expect((await askOai(legajo, DC)).records).toHaveLength(50);
  await changeRepository(legajo.db, { pageSize: 1000 });
  expect((await askOai(legajo, DC)).records).toHaveLength(60);
});

test('both bounds are inclusive, and a day runs from 00:00:00 to 23:59:59 in UTC', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '1' });
  await put(legajo, ...fondsOf(4));
  await stamp(legajo, {
    f: '2020-03-01T23:59:59Z',
    u1: '2020-03-02T00:00:00Z',
    u2: '2020-03-02T23:59:59Z',
    u3: '2020-03-03T00:00:00Z',
  });
  const between = async (from, until) =>
    namesOf(await listRecords(legajo, 'oai_dc', { from, until }));
  expect(await between('2020-03-02', '2020-03-02')).toEqual(['u1', 'u2']);
  expect(await between('2020-03-02T00:00:00Z', '2020-03-02T23:59:59Z')).toEqual(['u1', 'u2']);
  expect(await between('2020-03-02T00:00:01Z', '2020-03-02T23:59:58Z')).toEqual([]);
});

test('a token alone keeps the prefix, the set and the dates, for tombstones too', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '1' });
  await put(legajo, ...fondsOf(7), unit('g'));
  await remove(legajo, 'u4', 'u5', 'u6');
  await legajo.db('records').update({ datestamp: '2020-06-01T00:00:00Z' });
  const [early, late] = ['2019-01-01T00:00:00Z', '2021-01-01T00:00:00Z'];
  await stamp(legajo, { f: early, u3: late, u4: early, u6: late });

  const window = { from: '2020-01-01', until: '2020-12-31', set: `a:${idOf('f')}` };
  const records = await listRecords(legajo, 'mods', window);
  expect(records.map((record) => [nameOf(record), record.metadata?.name])).toEqual([
    ['u1', 'mods'],
    ['u2', 'mods'],
    ['u5', undefined],
  ]);
});

test('a token gives the same page twice, and on a server started later', async () => {
  const legajo = await start(THREE);
  await put(legajo, ...fondsOf(8));
  const again = { verb: 'ListIdentifiers', resumptionToken: '' };
  again.resumptionToken = (await askOai(legajo, { ...DC, verb: again.verb })).token;
  const { records, token } = await askOai(legajo, again);
  expect(token).toMatch(/^[\w-]+$/);
  expect(await askOai(legajo, again)).toMatchObject({ records, token });
  const restarted = await start(legajo.settings);
  expect(await askOai(restarted, again)).toMatchObject({ records, token });
  await restarted.db.destroy();
});

test('a token of the first release is still answered', async () => {
  const legajo = await start(THREE);
  await put(legajo, ...fondsOf(3));
  await stamp(legajo, { f: '2020-01-01T00:00:00Z' });
  const resumptionToken =
    'babf8bb2FpX2RjICAgIDEgMyAwIDIwMjAtMDEtMDFUMDA6MDA6MDBaIDAwMDAwMDAwMDAwZg';
  const { records } = await askOai(legajo, { verb: 'ListRecords', resumptionToken });
  expect(namesOf(records)).toEqual(['u1', 'u2']);
});

test('edits and deletions during a list hide no record that stayed as it was', async () => {
  const legajo = await start(THREE);
  await put(legajo, ...fondsOf(8));
  await legajo.ageRecords();
  const { token } = await askOai(legajo, DC);
  await put(legajo, unit('u1', 'f', { title: 'Edited' }));
  await remove(legajo, 'u2');
  const rest = await oaiPages(legajo, { verb: DC.verb, resumptionToken: token });
  const names = rest.flatMap(({ records }) => records.map(nameOf));
  expect(names).toEqual(['u3', 'u4', 'u5', 'u6', 'u7', 'u1', 'u2']);
});

test('from=earliestDatestamp gives all, tombstones too, whatever the time zone', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '1' });
  const name = new URL(legajo.settings.DATABASE_URL).pathname.slice(1);
  await legajo.db.raw(`alter database ${name} set timezone = 'Pacific/Kiritimati'`);
  const east = await start(legajo.settings);
  await put(east, ...fondsOf(3));
  await remove(east, 'u1');
  await stamp(east, { u1: '2020-03-01T23:30:00Z' });

  const from = textAt((await askOai(east, 'verb=Identify')).root, 'Identify', 'earliestDatestamp');
  expect(from).toBe('2020-03-01T23:30:00Z');
  for (const form of [from, from.slice(0, 10)]) {
    const records = await listRecords(east, 'oai_dc', { from: form });
    expect(namesOf(records)).toEqual(['f', 'u1', 'u2']);
    expect(Math.abs(Date.parse(records[0].datestamp) - Date.now())).toBeLessThan(600_000);
  }
  await east.db.destroy();
});

test('a deep page reads no more rows than the first, with or without a set', async () => {
  const { db } = await start();
  await db.raw(`
    insert into records (prefix, unit_id, datestamp, digest, archive_set, fonds_set)
    select 'oai_dc', lpad(n::text, 12, '0'), '2020-01-01T00:00:00Z', 'd', 'a' || n % 2, 'f'
    from generate_series(1, 20000) as n;
    analyze records`);
  const datestamp = new Date('2020-01-01T00:00:00Z');
  const rowsRead = async (transaction) => {
    const [{ read }] = await transaction('pg_stat_xact_user_tables')
      .where('relname', 'records')
      .select(db.raw('(seq_tup_read + idx_tup_fetch)::integer as read'));
    return read;
  };

  for (const filter of [{}, { from: datestamp }, { set: { archive: 'a1' } }]) {
    for (const after of [undefined, { isDeleted: false, datestamp, id: idOf('19000') }]) {
      await db.transaction(async (transaction) => {
        const before = await rowsRead(transaction);
        const page = { after, limit: 50, withXml: true };
        expect(await listStored(transaction, { prefix: 'oai_dc', ...filter }, page)).toHaveLength(
          50,
        );
        const read = (await rowsRead(transaction)) - before;
        expect(read).toBeGreaterThanOrEqual(50);
        expect(read).toBeLessThan(150);
      });
    }
  }
});

test('large finding aids end their page early, and the list goes on after them', async () => {
  const legajo = await start();
  const note = 'word '.repeat(900_000);
  await put(legajo, unit('f', undefined, { note }), unit('g', undefined, { note }), unit('h'));
  const pages = await oaiPages(legajo, { ...DC, metadataPrefix: 'ead3' });
  expect(pages.map(({ records }) => namesOf(records))).toEqual([['f', 'g'], ['h']]);
});

test('markup, forbidden characters and characters of every width arrive as text in each format', async () => {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '1' });
  // Long enough for every width to straddle the edge of a chunk.
  const text = `& < > " ' &amp; <b>${'ñ€𝔘xy'.repeat(70_000)}`;
  const description = { title: 'a\0b\vc\ufffe\uffff\ud800', scopeAndContent: text };
  await put(legajo, unit('f', undefined, description), unit('g', undefined, description));
  const textsIn = (element) => [textOf(element), ...childElements(element).flatMap(textsIn)];

  for (const metadataPrefix of ['oai_dc', 'ead', 'mods', 'oai_ead', 'ead3']) {
    const pages = await oaiPages(legajo, { ...DC, metadataPrefix });
    expect(pages).toHaveLength(2);
    for (const { xml, root } of pages) {
      expect(xml.match(/<\?xml/g)).toHaveLength(1);
      const texts = textsIn(descendants(root, 'metadata')[0]);
      expect([texts.includes('ab c'), texts.includes(text)]).toEqual([true, true]);
    }
  }
});
