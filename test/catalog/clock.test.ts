import fc from 'fast-check';
import { writeCatalog } from '../../src/catalog/write/writer.js';
import { SERVED_FORMATS } from '../../src/formats/served.js';
import { textOf } from '../../src/xml/element.js';
import { legajosPerTest } from '../support/legajo.js';
import { askOai, listRecords } from '../support/oai.js';
import { createTreeModel } from '../support/tree-model.js';

const start = legajosPerTest();
const STEPS = 120;

// With `public` ahead of `pg_catalog`, a test's functions stand in for PostgreSQL's own.
beforeAll(() => void (process.env.PGOPTIONS = '-c search_path=public,pg_catalog'));
afterAll(() => void delete process.env.PGOPTIONS);

const INJECTED_CLOCK = `
  create sequence seconds start 1800000000;
  create function clock_timestamp() returns timestamptz
    language sql as 'select to_timestamp(last_value) from seconds';
  create function statement_timestamp() returns timestamptz
    language sql as 'select to_timestamp(last_value) from seconds'`;

const WITHOUT_THE_GUARD = `
  create function pg_advisory_xact_lock_shared(bigint) returns void language sql as ''`;

/** A harvester that takes one page at a time, and asks from the very second that it was last told. */
function incrementalClient(legajo, metadataPrefix) {
  const copy = new Map();
  let [from, nextFrom, token] = [];

  async function takePage() {
    const query = token ? { resumptionToken: token } : { metadataPrefix, ...(from && { from }) };
    const page = await askOai(legajo, { verb: 'ListRecords', ...query });
    expect(page.errors.filter((code) => code !== 'noRecordsMatch')).toEqual([]);
    if (!token) nextFrom = page.responseDate;
    for (const record of page.records) {
      if (record.deleted) copy.delete(record.id);
      else copy.set(record.id, record);
    }
    token = page.token;
    if (!token) from = nextFrom;
  }

  async function finishList() {
    do await takePage();
    while (token);
  }
  return { metadataPrefix, copy, takePage, finishList };
}

/** Changes the catalogue at random while clients harvest. Returns the prefixes whose copy went wrong. */
async function simulate(seed, extraSql = '') {
  const legajo = await start({ LEGAJO_PAGE_SIZE: '4' });
  await legajo.db.raw(`${INJECTED_CLOCK}; ${extraSql}`);
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEPS * 20 });
  const pick = (items) => items[dice.pop() % items.length];
  const model = createTreeModel(pick);
  const clients = SERVED_FORMATS.map(({ prefix }) => incrementalClient(legajo, prefix));
  const slow = [];

  async function commit({ transaction, change }) {
    await transaction.commit();
    model.apply(change);
  }

  /** Writes and stamps a change, and leaves it uncommitted. */
  async function begin() {
    const change = model.draw(slow.flatMap((open) => open.change.trees));
    const transaction = await legajo.db.transaction();
    await writeCatalog(transaction, (writer) =>
      change.put ? writer.put([change.put]) : writer.remove([change.remove]),
    );
    return { transaction, change };
  }

  for (let step = 0; step < STEPS; step++) {
    if (slow.length < 2 && pick([true, false, false])) slow.push(await begin());
    else await commit(await begin());
    if (pick([true, true, false])) await legajo.db.raw(`select nextval('seconds')`);
    await pick(clients)[pick(['takePage', 'finishList'])]();
    if (slow.length > 0 && pick([true, false, false, false])) await commit(slow.shift());
  }
  for (const open of slow) await commit(open);

  const wrong = [];
  for (const [index, { metadataPrefix, copy, finishList }] of clients.entries()) {
    await finishList();
    await finishList();
    const served = (await listRecords(legajo, metadataPrefix)).filter(({ deleted }) => !deleted);
    expectToFollowModel(served, model.publicUnits(), SERVED_FORMATS[index].scope);
    const content = (record) =>
      JSON.stringify(record, (key, value) => (key === 'line' ? undefined : value));
    const isSame =
      copy.size === served.length &&
      served.every((record) => content(record) === content(copy.get(record.id)));
    if (!isSame) wrong.push(metadataPrefix);
  }
  return wrong;
}

function expectToFollowModel(served, publicUnits, scope) {
  const items = publicUnits.filter(({ parentId }) => scope === 'unit' || parentId === null);
  expect(items.length).toBeGreaterThan(1);
  expect(served.map(({ id }) => id).sort()).toEqual(items.map(({ id }) => id).sort());
  const text = served.map(({ metadata }) => textOf(metadata)).join();
  for (const { description } of publicUnits) expect(text).toContain(description.title);
}

test.each([1, 2, 3])(
  'an incremental harvester ends with the catalogue, in every format (seed %i)',
  async (seed) => {
    expect(await simulate(seed)).toEqual([]);
  },
);

test('it does not, when slow transactions no longer hold responseDate back', async () => {
  expect(await simulate(1, WITHOUT_THE_GUARD)).not.toEqual([]);
});
