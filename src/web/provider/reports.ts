import { loadRepository } from '../../provider/repository.js';
import { chartOf } from '../../provider/usage/chart.js';
import { reportPdf } from '../../provider/usage/pdf.js';
import { buildReport, REPORT_NAMES, reportCsv } from '../../provider/usage/reports.js';
import {
  lastDays,
  loadUsage,
  parsePeriod,
  type Period,
  type Usage,
} from '../../provider/usage/usage.js';
import { found } from '../http-error.js';
import { reasonFor } from '../refused.js';
import { render } from '../render.js';
import { ADMINISTRATORS, type Route } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';

export const reportRoutes: Route[] = [
  {
    method: 'get',
    path: '/admin/reports',
    access: ADMINISTRATORS,
    menu: 'provider.reports.menu',
    handle: forPeriod(showReports),
  },
  {
    method: 'get',
    path: '/admin/reports/:name.:type',
    access: ADMINISTRATORS,
    handle: forPeriod(download),
  },
];

const SHORTCUT_DAYS = [7, 30, 365];
/** The downloads have every row. */
const ROWS_ON_PAGE = 100;

/** Loads the period that the query names, or else says what is wrong with it. */
function forPeriod(
  handle: (visit: Visit, period: Period, usage: Usage[]) => Promise<void>,
): Route['handle'] {
  return async (visit) => {
    const { site, query } = visit;
    const typed = { from: query.get('from') ?? '', until: query.get('until') ?? '' };
    let period: Period;
    try {
      period = parsePeriod(typed, site.now());
    } catch (error) {
      return showReports(visit, typed, [], reasonFor(visit, error));
    }
    await site.requestLog.flush();
    await handle(visit, period, await loadUsage(site.db, period));
  };
}

function showReports(
  visit: Visit,
  period: Period,
  usage: Usage[],
  problem?: string,
): Promise<void> {
  const { site, t } = visit;
  const reports = usage.length > 0 ? REPORT_NAMES.map((name) => buildReport(name, usage, t)) : [];
  const data = {
    title: t('provider.reports.title'),
    problem,
    period,
    shortcuts: SHORTCUT_DAYS.map((days) => ({ days, period: lastDays(days, site.now()) })),
    reports: reports.map((report) => ({ ...report, chart: chartOf(report) })),
    mostRows: ROWS_ON_PAGE,
  };
  return render(visit, 'provider/reports', data);
}

async function download(visit: Visit, { from, until }: Period, usage: Usage[]): Promise<void> {
  const { site, response, locale, t } = visit;
  const name = found(REPORT_NAMES.find((known) => known === pathParameter(visit, 'name')));
  const type = found(['csv', 'pdf'].find((known) => known === pathParameter(visit, 'type')));
  const report = buildReport(name, usage, t);
  const context = {
    repositoryName: (await loadRepository(site.db, site.env)).name,
    period: t('provider.reports.period', { from, until }),
    locale,
  };
  const content = type === 'csv' ? reportCsv(report) : await reportPdf(report, context);
  response.set('Cache-Control', 'no-store');
  response.attachment(`oai-${name}-${from}-${until}.${type}`).send(content);
}
