import { buffer } from 'node:stream/consumers';
import { exportUnits } from '../../src/catalog/export.js';
import { exportContext } from '../../src/web/exports/context.js';
import type { Legajo } from './legajo.js';

/** A unit's subtree or the whole catalogue, as staff export it. */
export async function exportedBytes(legajo: Legajo, format, topId?: string, locale = 'en') {
  const context = await exportContext(legajo.services, locale, legajo.url);
  let bytes: Buffer;
  await exportUnits(legajo.db, format, { topId, audience: 'staff' }, context, async (content) => {
    bytes = await buffer(content);
  });
  return bytes;
}

export async function exported(legajo: Legajo, format, topId?: string) {
  return (await exportedBytes(legajo, format, topId)).toString();
}

/** Units in document order as two catalogues can share them: with a depth, and with no ids. */
export function outline(units) {
  const depths = new Map();
  return units.map((unit) => {
    const depth = (depths.get(unit.parentId) ?? -1) + 1;
    depths.set(unit.id, depth);
    return { ...unit, depth, id: undefined, parentId: undefined, position: undefined };
  });
}
