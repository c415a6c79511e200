import { listArchives } from '../../../catalog/archives/directory.js';
import { listFewFonds } from '../../../catalog/branches.js';
import { findPlacedUnits } from '../../../catalog/browse.js';
import { FIELDS } from '../../../catalog/search/criteria.js';
import { LEVELS } from '../../../description/levels.js';
import { render } from '../../render.js';
import type { Route } from '../../route.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import type { Meta } from '../head.js';
import { parametersOf, searchOf } from './parameters.js';

export const advancedSearchRoutes: Route[] = [
  { method: 'get', path: '/search/advanced', access: 'public', handle: advancedSearch },
];

/** A longer list is no way to choose: each description's page has a box to search within it. */
const MOST_FONDS = 300;
const SHOWN = ['q', ...FIELDS, 'from', 'to', 'level', 'archive', 'within', 'digital'];

async function advancedSearch(visit: Visit): Promise<void> {
  const { db } = visit.site;
  const { levelName, titleOf, brief } = wordingHelpers(visit);
  const parameters = parametersOf(searchOf(visit));
  const asked = Object.fromEntries(parameters);
  const chosen = await findPlacedUnits(db, [asked.within ?? '']);
  const branches = [
    ...chosen.map(({ id, description }) => ({ ...description, id })),
    ...(await listFewFonds(db, MOST_FONDS)).filter(({ id }) => id !== asked.within),
  ];
  const levels = [...new Set([...LEVELS, ...(asked.level ? [asked.level] : [])])];
  const meta: Meta = { isUnindexed: true };

  await render(visit, 'catalog/advanced', {
    title: visit.t('search.advanced'),
    meta,
    asked,
    kept: parameters.filter(([name]) => !SHOWN.includes(name)),
    fields: FIELDS,
    levels: levels.map((level) => [level, levelName(level)]),
    archives: (await listArchives(db)).map(({ id, name }) => [id, brief(name)]),
    branches: branches.map((branch) => [branch.id, brief(titleOf(branch))]),
  });
}
