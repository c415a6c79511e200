import { withoutKeys } from '../../harvester/address.js';
import { findSource, type Source } from '../../harvester/sources.js';
import { found } from '../http-error.js';
import { numberParameter, type Visit } from '../visit.js';

export async function requestedSource(visit: Visit): Promise<Source> {
  return found(await findSource(visit.site.db, numberParameter(visit, 'id')));
}

export function pathOf({ id }: Pick<Source, 'id'>): string {
  return `/admin/sources/${id}`;
}

/** For the audit log. A source that has not been asked its name goes by its address. */
export function subjectOf(source: Pick<Source, 'id' | 'name' | 'url'>): {
  name: string;
  path: string;
} {
  const { name, url } = source;
  return { name: name === url ? withoutKeys(url) : name, path: pathOf(source) };
}
