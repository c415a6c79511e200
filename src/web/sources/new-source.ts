import { tidyLine } from '../../description/text.js';
import { baseUrlOf, type Offer, probe, withEndpoint } from '../../harvester/endpoint.js';
import { queueHarvest } from '../../harvester/jobs.js';
import { findSourceByUrl, saveSource } from '../../harvester/sources.js';
import { Refusal } from '../../platform/refusal.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import { redirect, type Visit } from '../visit.js';

export const newSourceRoutes: Route[] = [
  {
    method: 'get',
    path: '/admin/sources/new',
    access: ARCHIVISTS,
    handle: (visit) => showForm(visit),
  },
  { method: 'post', path: '/admin/sources/new', access: ARCHIVISTS, handle: showOffer },
  { method: 'post', path: '/admin/sources', access: ARCHIVISTS, handle: register },
];

/** Someone is waiting at the form. */
const PATIENCE_MS = 30_000;

function showForm(
  visit: Visit,
  { offer, problem }: { offer?: Offer; problem?: string } = {},
): Promise<void> {
  const data = {
    title: visit.t('sources.add'),
    address: visit.form.get('url') ?? '',
    offer,
    problem,
  };
  return render(visit, 'sources/new-source', data, problem ? 422 : 200);
}

async function askForOffer({ site, form }: Visit): Promise<Offer> {
  const url = baseUrlOf(form.get('url') ?? '');
  const signal = AbortSignal.timeout(PATIENCE_MS);
  try {
    return await withEndpoint(site.env, url, { retries: 0, signal }, probe);
  } catch (error) {
    throw signal.aborted
      ? new Refusal('problems.tooSlow', { url, seconds: PATIENCE_MS / 1000 })
      : error;
  }
}

async function showOffer(visit: Visit): Promise<void> {
  try {
    await showForm(visit, { offer: await askForOffer(visit) });
  } catch (error) {
    await showForm(visit, { problem: reasonFor(visit, error) });
  }
}

async function register(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  try {
    const offer = await askForOffer(visit);
    const prefix = offer.formats.find((format) => format.prefix === form.get('prefix'))?.prefix;
    if (!prefix) return await showForm(visit, { offer, problem: t('sources.chooseFormat') });

    const sets = (await findSourceByUrl(site.db, offer.url))?.sets ?? [];
    const source = await saveSource(site.db, { ...offer, prefix: tidyLine(prefix), sets });
    const run = await queueHarvest(site.db, source.id, false);
    redirect(visit, `/admin/runs/${run.id}`, { flash: 'sources.done.sourceAdded' });
  } catch (error) {
    await showForm(visit, { problem: reasonFor(visit, error) });
  }
}
