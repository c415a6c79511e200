import type { StoredRecord } from '../catalog/records.js';
import { loadWithInherited } from '../catalog/served.js';
import { walkUnits } from '../catalog/walk.js';
import { joinDublinCore } from '../formats/dc/write.js';
import type { ServedFormat } from '../formats/format.js';
import { writeFindingAid } from '../formats/write-finding-aid.js';
import { isTransaction } from '../platform/sql.js';
import { escapeText, writeXml } from '../xml/write.js';
import type { VerbContext } from './context.js';
import { aboutXml } from './provenance.js';
import { setSpecsOf } from './sets.js';

/** Joined as text, since a harvest is mostly this. Datestamps and setSpecs need no escaping. */
export function headerXml(record: StoredRecord, { links }: VerbContext): string {
  const sets = setSpecsOf(record).map((spec) => `<setSpec>${spec}</setSpec>`);
  return (
    (record.isDeleted ? '<header status="deleted">' : '<header>') +
    `<identifier>${escapeText(links.identifier(record.id))}</identifier>` +
    `<datestamp>${record.datestamp}</datestamp>${sets.join('')}</header>`
  );
}

/** Harvesters that read a page whole should not get many large finding aids in one. */
const PAGE_CHARACTERS = 8_000_000;

/** Yields records as XML. Returns how many, which is fewer than given if they filled the page. */
export async function* recordsXml(
  records: StoredRecord[],
  format: ServedFormat,
  context: VerbContext,
): AsyncGenerator<string, number> {
  const { db, links } = context;
  const opening = (record: StoredRecord): string =>
    `<record>${headerXml(record, context)}<metadata>`;
  const closing = ({ provenance, datestamp }: StoredRecord): string =>
    `</metadata>${aboutXml(provenance, datestamp)}</record>\n`;
  const tombstone = (record: StoredRecord): string =>
    `<record>${headerXml(record, context)}</record>\n`;

  if (format.scope === 'unit') {
    const unstored = records.filter(({ xml, isDeleted }) => xml === null && !isDeleted);
    const units =
      unstored.length > 0
        ? await loadWithInherited(
            db,
            unstored.map(({ id }) => id),
          )
        : undefined;
    const metadata = (record: StoredRecord): string => {
      if (record.xml !== null) return joinDublinCore(record.xml, record, links);
      const found = units?.get(record.id);
      if (!found) throw new Error(`The record ${record.id} is served, but its unit is not public`);
      return writeXml(format.write(found.unit, found.effective, links));
    };
    let xml = '';
    for (const record of records) {
      xml += record.isDeleted
        ? tombstone(record)
        : opening(record) + metadata(record) + closing(record);
    }
    yield xml;
    return records.length;
  }

  if (!isTransaction(db)) throw new Error('A finding aid must be read in a snapshot');
  let characters = 0;
  for (const [index, record] of records.entries()) {
    if (characters > PAGE_CHARACTERS) return index;
    if (record.isDeleted) {
      yield tombstone(record);
      continue;
    }
    yield opening(record);
    const units = walkUnits(db, { topId: record.id, audience: 'public' });
    for await (const xml of writeFindingAid(format, units, links)) {
      characters += xml.length;
      yield xml;
    }
    yield closing(record);
  }
  return records.length;
}
