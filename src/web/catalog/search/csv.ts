import { findPlacedUnits, type PlacedUnit } from '../../../catalog/browse.js';
import { searchIds } from '../../../catalog/search/search.js';
import { yearSpan } from '../../../description/unit-date.js';
import { type Cell, CSV_START, csvRows } from '../../../platform/csv.js';
import type { Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { absoluteUrl } from '../head.js';
import { sendDownload } from '../../send.js';
import { strictSearchOf } from './parameters.js';

export const csvRoutes: Route[] = [
  { method: 'get', path: '/search.csv', access: 'public', handle: downloadResults },
];

export const MOST_ROWS = 10_000;
const BATCH = 500;

async function downloadResults(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const ids = await searchIds(db, { ...strictSearchOf(visit), offset: 0, limit: MOST_ROWS });
  const columns = columnsOf(visit);

  async function* lines(): AsyncGenerator<string> {
    yield CSV_START + csvRows([Object.keys(columns).map((key) => visit.t(key))]);
    for (let at = 0; at < ids.length; at += BATCH) {
      const units = await findPlacedUnits(db, ids.slice(at, at + BATCH));
      yield csvRows(units.map((unit) => Object.values(columns).map((cell) => cell(unit))));
    }
  }
  await sendDownload(visit, 'search.csv', lines());
}

/** By the keys of their headers. */
export function columnsOf(visit: Visit): Record<string, (unit: PlacedUnit) => Cell> {
  const { datesOf, levelName, titleOf } = wordingHelpers(visit);
  return {
    'isad.elements.referenceCode': ({ description }) => description.referenceCode,
    'isad.elements.title': ({ description }) => description.title,
    'isad.elements.dates': ({ description }) => datesOf(description),
    'search.from': ({ description }) => yearSpan(description.dates)?.from,
    'search.to': ({ description }) => yearSpan(description.dates)?.to,
    'isad.elements.level': ({ description: { level } }) => level && levelName(level),
    'isad.elements.extent': ({ description }) => description.extent,
    'isad.elements.creators': ({ description }) =>
      description.creators?.map(({ name }) => name).join(' | '),
    'isad.elements.scopeAndContent': ({ description }) => description.scopeAndContent,
    'search.facets.archive': ({ archiveName }) => archiveName,
    'description.partOf': ({ ancestors }) => ancestors.map(titleOf).join(' > '),
    'search.link': ({ id }) => absoluteUrl(visit, `/descriptions/${id}`),
  };
}
