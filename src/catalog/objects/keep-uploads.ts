import type { DigitalObject } from '../../description/description.js';
import { type Db, rows, sql } from '../../platform/sql.js';
import type { Unit } from '../unit.js';

/**
 * An imported file cannot hold uploads, so its units keep those that they have. A link to one of
 * them, as an export writes it, stands for that upload and gives it its place and title.
 */
export async function keepUploads(db: Db, units: Unit[], revisedIds: string[]): Promise<Unit[]> {
  // Uploads only ever come with a revision, so most imports ask nothing.
  if (revisedIds.length === 0) return units;
  const holders = await rows<{ id: string; objects: DigitalObject[] }>(
    db,
    sql`select id, description -> 'digitalObjects' as objects from units
        where id = any(${revisedIds}) and description @> '{"digitalObjects": [{"file": {}}]}'`,
  );
  const held = new Map(holders.map(({ id, objects }) => [id, objects]));
  return units.map((unit) => {
    const before = held.get(unit.id);
    if (!before) return unit;
    const digitalObjects = merge(unit.description.digitalObjects ?? [], before);
    return { ...unit, description: { ...unit.description, digitalObjects } };
  });
}

function merge(given: DigitalObject[], before: DigitalObject[]): DigitalObject[] {
  const unplaced = new Set(before.filter(({ file }) => file));
  const merged = given.map((object) => {
    const upload = [...unplaced].find(
      ({ file }) => file && object.url.includes(`files/${file.sha256}/`),
    );
    if (!upload) return object;
    unplaced.delete(upload);
    return { ...upload, title: object.title || upload.title };
  });
  for (const upload of unplaced) merged.splice(before.indexOf(upload), 0, upload);
  return merged;
}
