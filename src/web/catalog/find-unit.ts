import { findPlacedUnits, type PlacedUnit, wasWithdrawn } from '../../catalog/browse.js';
import { HttpError } from '../http-error.js';
import { pathParameter, type Visit } from '../visit.js';

/** The public unit that the path names. A draft is answered as if it did not exist. */
export async function requestedUnit(visit: Visit): Promise<PlacedUnit> {
  const id = pathParameter(visit, 'id');
  const [unit] = await findPlacedUnits(visit.site.db, [id]);
  if (unit) return unit;
  throw new HttpError((await wasWithdrawn(visit.site.db, id)) ? 410 : 404);
}
