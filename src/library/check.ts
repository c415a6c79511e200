import type { Description } from '../description/description.js';
import { ARCHIVE_ELEMENTS, type ArchiveProfile } from '../description/isdiah.js';
import { tidyLine, tidyProse } from '../description/text.js';
import { tidyDescription } from '../description/tidy.js';
import { faultIn } from '../description/validate.js';
import { LegajoError } from './error.js';
import type { Archive, Unit } from './types.js';
import { idGiver, inDocumentOrder } from './units.js';

export interface CheckedUnit {
  id: string;
  parentId: string | null;
  position: string;
  status: string;
  url?: string;
  description: Description;
  internal?: Description;
}

/** The faults that tidying would trip over, or hide by dropping a value. */
const WRONG_SHAPE = /must (be (array|object|string)|have required)/;

export function invalid(message: string): LegajoError {
  return new LegajoError('invalidArgument', message);
}

/** The caller's units, tidy and in document order. The caller may have no type checker. */
export function checkedUnits(given: Partial<Unit> | Iterable<Partial<Unit>>): CheckedUnit[] {
  requireObject(given, 'The units');
  const listed = Symbol.iterator in given ? [...given] : [given];
  listed.forEach((unit, index) => requireObject(unit, `Unit ${index + 1}`));
  const giveId = idGiver(listed.map(({ id }) => textOf(id)));
  const units = listed.map((unit, index) => checkedUnit(unit, giveId(index), `Unit ${index + 1}`));
  const byId = new Map<string | null, CheckedUnit>(units.map((unit) => [unit.id, unit]));

  // Positions are compared among siblings, and the tops of a list are none.
  const rank = ({ parentId, position }: CheckedUnit): string =>
    byId.has(parentId) ? position : '';
  const sorted = units.toSorted((a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b)));
  const placed = inDocumentOrder(sorted, ({ parentId }) => byId.get(parentId));
  const lost = units.find((unit) => !placed.has(unit));
  if (lost) throw invalid(`The parents of the unit "${lost.id}" go round in a circle.`);
  return [...placed.keys()];
}

function checkedUnit(unit: Partial<Unit>, id: string, label: string): CheckedUnit {
  const stated = textOf(unit.id);
  if (stated && stated !== id) throw invalid(`${label} repeats the id "${stated}".`);
  return {
    id,
    parentId: textOf(unit.parentId) ?? null,
    position: textOf(unit.position) ?? '',
    status: textOf(unit.status) ?? 'published',
    url: textOf(unit.url),
    description: checkedDescription(unit, label),
    internal: unit.internal ? checkedDescription(unit.internal, `${label}, internal`) : undefined,
  };
}

/** What is null, blank or unknown is left out. An upload is known only by its address. */
function checkedDescription(given: Description, label: string): Description {
  for (const [key, value] of Object.entries<unknown>({ ...given })) {
    const fault = value === null ? undefined : faultIn({ [key]: value });
    if (fault && WRONG_SHAPE.test(fault)) throw invalid(`${label}: ${fault}.`);
  }
  const digitalObjects = given.digitalObjects?.map((one) => ({ ...one, file: undefined }));
  const description = tidyDescription({ ...given, digitalObjects });
  const fault = faultIn(description);
  if (fault) throw invalid(`${label}: ${fault}.`);
  return description;
}

export function checkedArchive(archive: Archive): { name: string; profile: ArchiveProfile } {
  requireObject(archive, 'The archive');
  const name = tidyLine(textOf(archive.name) ?? '');
  if (!name) throw invalid('The archive has no name.');
  const profile: ArchiveProfile = {};
  for (const { key, kind } of ARCHIVE_ELEMENTS) {
    const text = (kind === 'prose' ? tidyProse : tidyLine)(textOf(archive[key]) ?? '');
    if (text) profile[key] = text;
  }
  return { name, profile };
}

function textOf(value: unknown): string | undefined {
  const isText = typeof value === 'string' || typeof value === 'number';
  return (isText && String(value)) || undefined;
}

function requireObject(value: unknown, label: string): void {
  if (typeof value !== 'object' || value === null) throw invalid(`${label} must be an object.`);
}
