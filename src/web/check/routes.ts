import { withoutLogin } from '../../harvester/address.js';
import { checkRepository } from '../../harvester/check/check.js';
import { targetOf } from '../../harvester/check/target.js';
import { type WordedReport, wordReport } from '../../harvester/check/worded.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ARCHIVISTS, type Route } from '../route.js';
import type { Visit } from '../visit.js';

export const CHECK_ROUTES: readonly Route[] = [
  {
    method: 'get',
    path: '/admin/check',
    access: ARCHIVISTS,
    menu: 'check.menu',
    handle: (visit) => show(visit, { address: visit.query.get('url') ?? '' }),
  },
  { method: 'post', path: '/admin/check', access: ARCHIVISTS, handle: check },
];

/** Someone is waiting at the form, often behind a proxy that gives up after a minute. */
const PATIENCE_MS = 55_000;

function show(
  visit: Visit,
  data: { address: string; report?: WordedReport; problem?: string },
): Promise<void> {
  const page = { title: visit.t('check.title'), report: undefined, ...data };
  return render(visit, 'check/check', page);
}

async function check(visit: Visit): Promise<void> {
  const { site, form, t } = visit;
  const field = (name: string): string => form.get(name) ?? '';
  try {
    const { url, credentials } = targetOf(field('url'), {
      user: field('user').trim(),
      password: field('password'),
      apiKey: field('apiKey').trim(),
    });
    const report = await checkRepository(site.env, url, {
      credentials,
      allowPrivate: site.env.allowPrivateAddresses,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });

    // With no answer to Identify there is nothing to report but why.
    const [unanswered] = report.findings.find(({ rule }) => rule === 'identify')?.problems ?? [];
    const problem = unanswered && t(unanswered.message.key, unanswered.message.values);
    await show(visit, {
      address: url,
      problem,
      report: problem ? undefined : wordReport(report, t),
    });
  } catch (error) {
    await show(visit, { address: withoutLogin(field('url')), problem: reasonFor(visit, error) });
  }
}
