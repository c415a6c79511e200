import path from 'node:path';
import { findHolders } from '../../catalog/objects/find.js';
import { canSendMail } from '../../platform/mail.js';
import {
  type Check,
  findCheck,
  listChecks,
  type Tally,
  verdictOn,
} from '../../preservation/fixity/checks.js';
import {
  CHECKS_IN_FULL,
  describeFinding,
  listFindings,
} from '../../preservation/fixity/findings.js';
import { loadOverview } from '../../preservation/fixity/overview.js';
import { unnamedReplicas } from '../../preservation/fixity/replicas.js';
import { describeTally, placeName } from '../../preservation/fixity/report.js';
import { INTERVALS, loadSchedule, nextCheckAt } from '../../preservation/fixity/schedule.js';
import { found } from '../http-error.js';
import { fileSize } from '../objects/size.js';
import { pagerFor, sliceOf } from '../paging.js';
import { render } from '../render.js';
import { numberParameter, type Visit } from '../visit.js';

const CHECKS_A_PAGE = 20;
const FINDINGS_A_PAGE = 100;

function helpersFor({ t }: Visit): object {
  return {
    placeName: (replica: string | null) => placeName(t, replica),
    describeTally: (tally: Tally) => describeTally(t, tally),
    resultOf: ({ status, tallies }: Check) => (status === 'finished' ? verdictOn(tallies) : status),
  };
}

export async function fixityPage(visit: Visit): Promise<void> {
  const { site, t, locale } = visit;
  const slice = sliceOf(visit, CHECKS_A_PAGE);
  const overview = await loadOverview(site);
  const { checks, total } = await listChecks(site.db, slice);
  await render(visit, 'fixity/overview', {
    ...helpersFor(visit),
    ...overview,
    title: t('fixity.title'),
    size: fileSize(overview.bytes, locale),
    unnamed: await unnamedReplicas(site),
    schedule: await loadSchedule(site.db),
    intervals: INTERVALS.map((days) => [String(days), t(`fixity.intervals.${days}`)]),
    nextCheckAt: await nextCheckAt(site),
    canMail: canSendMail(site.env),
    checks,
    pager: pagerFor(visit, slice, total, '/admin/fixity'),
  });
}

export async function checkPage(visit: Visit): Promise<void> {
  const { site, t } = visit;
  const check = found(await findCheck(site.db, numberParameter(visit, 'id')));
  const slice = sliceOf(visit, FINDINGS_A_PAGE);
  const { findings, total } = await listFindings(site.db, check.id, slice);
  // An upload is stored under its checksum, which tells an archivist nothing.
  const holders = await findHolders(
    site.db,
    findings.map(({ name }) => path.posix.basename(name)),
  );
  await render(visit, 'fixity/check', {
    ...helpersFor(visit),
    title: t('fixity.check', { id: check.id }),
    check,
    checksInFull: CHECKS_IN_FULL,
    findings: findings.map((finding) => ({
      ...finding,
      text: describeFinding(t, finding),
      holder: holders.find(({ sha256 }) => finding.name.endsWith(sha256)),
    })),
    pager: pagerFor(visit, slice, total, `/admin/fixity/checks/${check.id}`),
  });
}
