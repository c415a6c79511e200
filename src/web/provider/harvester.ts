import {
  findHarvester,
  type Harvester,
  type HarvesterForm,
  type HarvesterState,
  issueKey,
  removeHarvester,
  revokeKey,
  saveHarvester,
  setHarvesterState,
} from '../../provider/access/harvesters.js';
import { audit } from '../accounts/audit.js';
import { found } from '../http-error.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { numberParameter, redirect, type Visit } from '../visit.js';
import { HARVESTERS_PATH } from './harvesters.js';

type Action = (visit: Visit, harvester: Harvester) => Promise<void>;

function route(method: Route['method'], path: string, handle: Route['handle']): Route {
  return { method, path: HARVESTERS_PATH + path, access: ADMINISTRATORS, handle };
}

function onHarvester(action: Action): Route['handle'] {
  return async (visit) =>
    action(visit, found(await findHarvester(visit.site.db, numberParameter(visit, 'id'))));
}

export const harvesterRoutes: Route[] = [
  route('get', '/new', (visit) => showForm(visit)),
  route('post', '/new', (visit) => save(visit)),
  route('get', '/:id', onHarvester(showForm)),
  route('post', '/:id', onHarvester(save)),
  route('post', '/:id/state', onHarvester(changeState)),
  route('post', '/:id/key', onHarvester(showNewKey)),
  route('post', '/:id/key/delete', onHarvester(takeKeyAway)),
  route('post', '/:id/delete', onHarvester(remove)),
];

function auditOn(visit: Visit, { id, name }: Harvester, action: string): Promise<void> {
  return audit(visit, `audit.provider.${action}`, { name, path: `${HARVESTERS_PATH}/${id}` });
}

function stateIn({ form }: Visit): HarvesterState {
  return form.get('state') === 'suspended' ? 'suspended' : 'active';
}

function typedIn(visit: Visit): HarvesterForm {
  const field = (name: string): string => visit.form.get(name) ?? '';
  return {
    name: field('name'),
    contact: field('contact'),
    telephone: field('telephone'),
    email: field('email'),
    addresses: field('addresses'),
    state: stateIn(visit),
  };
}

function showForm(visit: Visit, harvester?: Harvester, problem?: string): Promise<void> {
  const data = {
    title: harvester?.name ?? visit.t('provider.harvesters.add'),
    problem,
    harvester,
    values: harvester && !problem ? harvester : typedIn(visit),
    wantsKey: visit.form.has('key'),
  };
  return render(visit, 'provider/harvester', data);
}

async function save(visit: Visit, harvester?: Harvester): Promise<void> {
  const { db } = visit.site;
  try {
    const id = await saveHarvester(db, typedIn(visit), harvester?.id);
    const saved = found(await findHarvester(db, id));
    await auditOn(visit, saved, harvester ? 'harvesterSaved' : 'harvesterAdded');
    if (visit.form.has('key')) await showNewKey(visit, saved);
    else redirect(visit, `${HARVESTERS_PATH}/${id}`, { flash: 'provider.done.harvesterSaved' });
  } catch (error) {
    await showForm(visit, harvester, reasonFor(visit, error));
  }
}

async function changeState(visit: Visit, harvester: Harvester): Promise<void> {
  await setHarvesterState(visit.site.db, harvester.id, stateIn(visit));
  await auditOn(visit, harvester, stateIn(visit));
  redirect(visit, HARVESTERS_PATH, { flash: `provider.done.${stateIn(visit)}` });
}

/** With no redirect, since the key would have to be stored somewhere to outlive one. */
async function showNewKey(visit: Visit, harvester: Harvester): Promise<void> {
  const key = await issueKey(visit.site.db, harvester.id);
  await auditOn(visit, harvester, 'keyIssued');
  await render(visit, 'provider/key', { title: harvester.name, harvester, key });
}

async function takeKeyAway(visit: Visit, harvester: Harvester): Promise<void> {
  await revokeKey(visit.site.db, harvester.id);
  await auditOn(visit, harvester, 'keyRevoked');
  redirect(visit, `${HARVESTERS_PATH}/${harvester.id}`, { flash: 'provider.done.keyRevoked' });
}

async function remove(visit: Visit, { id, name }: Harvester): Promise<void> {
  await removeHarvester(visit.site.db, id);
  await audit(visit, 'audit.provider.harvesterRemoved', { name });
  redirect(visit, HARVESTERS_PATH, { flash: 'provider.done.harvesterRemoved' });
}
