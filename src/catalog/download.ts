import { dublinCore } from '../formats/dc/write.js';
import { eadFindingAid } from '../formats/ead/write.js';
import type { Links, ServedUnit } from '../formats/format.js';
import { writeFindingAid } from '../formats/write-finding-aid.js';
import { Spool } from '../platform/spool.js';
import { type Db, inSnapshot, type Transaction } from '../platform/sql.js';
import { writeXml, XML_DECLARATION } from '../xml/write.js';
import { loadWithInherited } from './served.js';
import { walkUnits } from './walk.js';

export async function dublinCoreOfUnit(
  db: Db,
  id: string,
  links: Links,
): Promise<string | undefined> {
  const found = (await loadWithInherited(db, [id])).get(id);
  return found && XML_DECLARATION + writeXml(dublinCore.write(found.unit, found.effective, links));
}

/**
 * A public unit and all beneath it as EAD. It is spooled, so that a slow reader holds no database
 * connection. The caller closes the spool.
 */
export async function spoolFindingAid(db: Db, id: string, links: Links): Promise<Spool> {
  const spool = new Spool();
  try {
    await spool.write(Buffer.from(XML_DECLARATION));
    await inSnapshot(db, async (snapshot) => {
      for await (const xml of writeFindingAid(eadFindingAid, branchOf(snapshot, id), links)) {
        await spool.write(Buffer.from(xml));
      }
    });
  } catch (error) {
    await spool.close();
    throw error;
  }
  return spool;
}

/** Its ancestors are not in the file, so the top unit states what it inherits from them. */
async function* branchOf(db: Transaction, topId: string): AsyncGenerator<ServedUnit[]> {
  const inherited = (await loadWithInherited(db, [topId])).get(topId)?.effective;
  for await (const units of walkUnits(db, { topId, audience: 'public' })) {
    yield units.map((unit) =>
      unit.id === topId ? { ...unit, description: { ...unit.description, ...inherited } } : unit,
    );
  }
}
