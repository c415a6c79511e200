import { dublinCore } from '../formats/dc/write.js';
import type { Links } from '../formats/format.js';
import type { Db } from '../platform/sql.js';
import { writeXml, XML_DECLARATION } from '../xml/write.js';
import { loadWithInherited } from './served.js';

export async function dublinCoreOfUnit(
  db: Db,
  id: string,
  links: Links,
): Promise<string | undefined> {
  const found = (await loadWithInherited(db, [id])).get(id);
  return found && XML_DECLARATION + writeXml(dublinCore.write(found.unit, found.effective, links));
}
