import { findSource, type Source } from '../../harvester/sources.js';
import { found } from '../http-error.js';
import { numberParameter, type Visit } from '../visit.js';

export async function requestedSource(visit: Visit): Promise<Source> {
  return found(await findSource(visit.site.db, numberParameter(visit, 'id')));
}

export function pathOf({ id }: Pick<Source, 'id'>): string {
  return `/admin/sources/${id}`;
}
