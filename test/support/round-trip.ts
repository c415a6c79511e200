import { readdirSync, readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { exportUnits } from '../../src/catalog/export.js';
import { exportContext } from '../../src/web/exports/context.js';
import type { Legajo } from './legajo.js';
import { corpusPath } from './references.js';

const LEAF = /<(c|c\d\d)[\s>](?:(?!<c(?:\d\d)?[\s>/]).)*?<\/\1>/gs;
const MOST_ALIKE = 5;

/**
 * Imports every finding aid of the corpus. Unless LEGAJO_WHOLE_CORPUS is set, a file keeps only a
 * few of the childless components that have the same elements and attributes.
 */
export async function importCorpus(legajo: Legajo) {
  const paths = [];
  for (const name of readdirSync(corpusPath('ead')).filter((one) => one.endsWith('.xml'))) {
    const seen = new Map();
    const thinned = readFileSync(corpusPath('ead', name), 'latin1').replace(LEAF, (leaf) => {
      const shape = leaf.replace(/"[^"]*"|(?<=>)[^<]+/g, '');
      seen.set(shape, (seen.get(shape) ?? 0) + 1);
      return process.env.LEGAJO_WHOLE_CORPUS || seen.get(shape) <= MOST_ALIKE ? leaf : '';
    });
    paths.push(await legajo.write(Buffer.from(thinned, 'latin1'), name));
  }
  return legajo.importFiles(paths);
}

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

export const topsOf = (list) => list.filter(({ parentId }) => parentId === null);

/** The units of each finding aid, each with its depth, by the id of its top. */
export function treesOf(list) {
  const places = new Map();
  const trees = new Map(topsOf(list).map(({ id }) => [id, []]));
  for (const unit of list) {
    const { top = unit.id, depth = -1 } = places.get(unit.parentId) ?? {};
    places.set(unit.id, { top, depth: depth + 1 });
    trees.get(top).push({ ...unit, depth: depth + 1 });
  }
  return trees;
}
