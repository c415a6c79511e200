import { isWaitingFor } from '../support/database.js';
import { ead } from '../support/ead.js';
import { until } from '../support/harvesting.js';
import { HANDLED } from '../support/scripted-provider.js';

/** Importing one version of it over another creates, keeps and deletes. */
export const fonds = (...children: string[]) => ead({ children });

/** All that an import of a fonds writes, row for row. */
export async function localRows(db) {
  const local = db('units').whereNull('source_id').select('id');
  return {
    units: await db('units').whereNull('source_id').orderBy('id'),
    records: await db('records').whereIn('unit_id', local).orderBy(['unit_id', 'prefix']),
    entries: await db('search_entries').whereIn('unit_id', local).orderBy('unit_id'),
  };
}

/** The titles of the live units, each of which can be searched for. */
export async function titles(db, origin: 'local' | 'harvested') {
  const { rows } = await db.raw(
    `select description->>'title' as title from units join search_entries on unit_id = id
     where (units.source_id is null) = ? order by 1`,
    [origin === 'local'],
  );
  return rows.map(({ title }) => title);
}

/** Holds others up at a table, by default as they write, so that a fault falls in their transaction. */
export async function closeGate(db, table = 'search_entries', mode = 'share') {
  const holder = await db.transaction();
  await holder.raw(`lock table ${table} in ${mode} mode`);
  return {
    reached: () => until(() => isWaitingFor(db, table)),
    // Its connection is gone if PostgreSQL was killed.
    open: () => holder.rollback().catch(() => undefined),
  };
}

/** Resolves once the provider is asked for its second page, which it answers only the next time. */
export function stallAtSecondPage({ script }) {
  return new Promise((resolve) => {
    script.fault = ({ page, response }, xml) => {
      if (page !== 2) return;
      script.fault = undefined;
      resolve({ answer: () => response.end(xml) });
      return HANDLED;
    };
  });
}

/** Sends a file as a browser does, and waits for its dry run. */
export async function upload(archivist, xml: string) {
  const sent = await archivist.upload('/admin/imports', [['file', 'fondo.xml', xml]]);
  const { location } = sent.headers;
  const untilItSays = (text: string) =>
    until(async () => (await archivist.get(location)).text.includes(text));
  await untilItSays('This is a dry run');
  return {
    confirm: () => archivist.post(`${location}/confirm`, { round: '1' }),
    imported: () => untilItSays('The file has been imported.'),
  };
}

/** The lines of standard error, without progress. Those of the log keep all but level and time. */
export function said(stderr: string) {
  const lines = stderr.split('\n').filter((line) => line && !/^\d|^Applying new/.test(line));
  return lines.map((line) => line.replace(/^\{"level":\d+,"time":\d+,"msg":"([^"]*)"\}$/, '$1'));
}
