import { writeEag } from '../../formats/eag/write.js';
import type { Db } from '../../platform/sql.js';
import { writeXml, XML_DECLARATION } from '../../xml/write.js';
import type { Archive } from '../archives/directory.js';
import { listHoldings } from '../branches.js';
import type { ExportContext } from './print.js';

/** An archive of loose items may have any number. */
const MOST_HOLDINGS = 1000;

/** An archive's description as EAG 2012, with links to its public fonds and collections. */
export async function archiveAsEag(
  db: Db,
  archive: Archive,
  { links, wording, date }: ExportContext,
): Promise<string> {
  const held = await listHoldings(db, archive.id, { offset: 0, limit: MOST_HOLDINGS });
  const holdings = held.map((fonds) => ({
    title: wording.titleOf(fonds),
    address: links.page(fonds.id),
  }));
  const labelOf = (key: string): string => wording.t(`archives.elements.${key}`);
  return `${XML_DECLARATION}${writeXml(writeEag({ ...archive, holdings }, { date, labelOf }))}\n`;
}
