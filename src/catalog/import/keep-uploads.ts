import type { DigitalObject } from '../../description/description.js';
import { rows, sql } from '../../platform/sql.js';
import type { Unit } from '../unit.js';
import { lockTrees } from '../write/unit-rows.js';
import type { Writer } from '../write/writer.js';

/** No file can carry a unit's uploads, so an import leaves them as they are. */
export function keepUploads(writer: Writer): Writer {
  async function put(units: Unit[]): ReturnType<Writer['put']> {
    const ids = units.map(({ id }) => id);
    await lockTrees(writer.db, ids);
    const held = await rows<{ id: string; objects: DigitalObject[] }>(
      writer.db,
      sql`select id, description -> 'digitalObjects' as objects from units
          where id = any(${ids}) and jsonb_path_exists(description, '$.digitalObjects[*].file')`,
    );
    const objectsOf = new Map(held.map(({ id, objects }) => [id, objects]));
    return writer.put(units.map((unit) => withUploads(unit, objectsOf.get(unit.id))));
  }
  return { ...writer, put };
}

function withUploads(unit: Unit, held: DigitalObject[] | undefined): Unit {
  if (!held) return unit;
  // An export gives an upload as a link to this server.
  const uploads = held.filter(({ file }) => file);
  const digitalObjects = (unit.description.digitalObjects ?? []).map(
    (object) => uploads.find(({ url }) => object.url.endsWith(url)) ?? object,
  );
  for (const [index, object] of held.entries()) {
    if (object.file && !digitalObjects.includes(object)) digitalObjects.splice(index, 0, object);
  }
  return { ...unit, description: { ...unit.description, digitalObjects } };
}
