import type { Heading } from '../../catalog/browse.js';
import { type Editor, Forbidden, Missing } from '../../catalog/edit/editor.js';
import { type HeldUnit, listAncestors, loadHeldUnit } from '../../catalog/edit/held-unit.js';
import { loadChangeable } from '../../catalog/edit/rules.js';
import { HttpError } from '../http-error.js';
import { ARCHIVISTS, mayUse, type Route } from '../route.js';
import { pathParameter, userOf, type Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';
import { unitPath } from './paths.js';

export function editorOf(visit: Visit): Editor {
  const user = userOf(visit);
  const mayPublish = mayUse(ARCHIVISTS, user.role);
  return { name: user.name || user.email, mayPublish, archiveIds: user.archiveIds };
}

/** The unit that the path names, whatever its status, if the visitor works in its archive. */
export function requestedHeldUnit(visit: Visit): Promise<HeldUnit> {
  return loadHeldUnit(visit.site.db, editorOf(visit), pathParameter(visit, 'id'));
}

/** The same, if the visitor may also change it. */
export function requestedChangeable(visit: Visit): Promise<HeldUnit> {
  return loadChangeable(visit.site.db, editorOf(visit), pathParameter(visit, 'id'));
}

/** Answers what the catalogue forbids with 403, and what it does not have with 404. */
export function underEditingRules(route: Route): Route {
  async function handle(visit: Visit): Promise<void> {
    try {
      await route.handle(visit);
    } catch (error) {
      if (error instanceof Forbidden) throw new HttpError(403, error.key, error.values);
      throw error instanceof Missing ? new HttpError(404) : error;
    }
  }
  return { ...route, handle };
}

export function headingOf({ id, description }: HeldUnit): Heading {
  return { ...description, id };
}

/** What every page about one unit shows: its name, and the way to it. */
export async function frameOf(visit: Visit, unit: HeldUnit): Promise<Frame> {
  const { brief, titleOf } = wordingHelpers(visit);
  return {
    unit,
    name: brief(titleOf(unit.description), 200),
    path: unitPath(unit.id),
    ancestors: await listAncestors(visit.site.db, editorOf(visit), unit.id),
  };
}

export interface Frame {
  unit: HeldUnit;
  name: string;
  path: string;
  ancestors: HeldUnit[];
}
