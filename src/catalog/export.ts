import { type Db, inSnapshot } from '../platform/sql.js';
import { UserError } from '../platform/user-error.js';
import { unitJson } from './json.js';
import { hasUnit, walkUnits } from './walk.js';

/** Sends a subtree, or the whole catalogue, as JSON Lines: drafts included, and parents first. */
export function exportJsonLines(
  db: Db,
  topId: string | undefined,
  send: (text: AsyncIterable<string>) => Promise<void>,
): Promise<void> {
  return inSnapshot(db, async (snapshot) => {
    if (topId !== undefined && !(await hasUnit(snapshot, topId))) {
      throw new UserError(`No description has the id "${topId}".`);
    }
    async function* lines(): AsyncGenerator<string> {
      for await (const units of walkUnits(snapshot, { topId, audience: 'staff' })) {
        yield units.map((unit) => `${JSON.stringify(unitJson(unit))}\n`).join('');
      }
    }
    await send(lines());
  });
}
