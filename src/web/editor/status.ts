import { requireMaySet } from '../../catalog/edit/rules.js';
import { versionOf } from '../../catalog/edit/save.js';
import { GIVING_WAY, setStatus } from '../../catalog/edit/status.js';
import { surveySubtree } from '../../catalog/edit/survey.js';
import type { Status } from '../../catalog/unit.js';
import { tidyProse } from '../../description/text.js';
import { HttpError } from '../http-error.js';
import { render } from '../render.js';
import { type Route, STAFF } from '../route.js';
import type { Visit } from '../visit.js';
import { carryOut, type Ending } from './carry-out.js';
import { auditUnit, passingReason } from './outcome.js';
import { unitPath } from './paths.js';
import { editorOf, frameOf, headingOf, requestedChangeable } from './requested.js';
import { gapsOf } from './summary.js';

export const statusRoutes: Route[] = [
  { method: 'get', path: '/admin/descriptions/:id/status', access: STAFF, handle: statusPage },
  { method: 'post', path: '/admin/descriptions/:id/status', access: STAFF, handle: change },
];

const STATUSES: Status[] = ['draft', 'review', 'published', 'withdrawn'];

function statusNamed(name: string | null): Status {
  const status = STATUSES.find((one) => one === name);
  if (!status) throw new HttpError(400);
  return status;
}

async function statusPage(visit: Visit, problem?: string): Promise<void> {
  const { site, query, form, t } = visit;
  const editor = editorOf(visit);
  const unit = await requestedChangeable(visit);
  const status = statusNamed(form.get('to') ?? query.get('to'));
  requireMaySet(editor, status);
  const frame = await frameOf(visit, unit);
  const survey = await surveySubtree(site.db, editor, unit.id);
  const beneath = (one: Status): number => survey[one] - Number(unit.status === one);

  const data = {
    ...frame,
    title: t(`editor.status.ask.${status}`, { name: frame.name }),
    problem,
    status,
    version: form.get('version') ?? query.get('version') ?? versionOf(unit),
    comment: form.get('comment') ?? '',
    following: GIVING_WAY[status].reduce((sum, one) => sum + beneath(one), 0),
    unreviewed: status === 'published' && survey.review > 0 ? beneath('draft') : 0,
    publishedBeneath: beneath('published'),
    hiddenBy: frame.ancestors.find((above) => above.status !== 'published'),
    gaps: gapsOf(visit, unit, frame.ancestors),
  };
  await render(visit, 'editor/status', data, problem ? 409 : 200);
}

async function change(visit: Visit): Promise<void> {
  try {
    await carryOut(visit, () => decide(visit));
  } catch (error) {
    await statusPage(visit, passingReason(visit, error));
  }
}

async function decide(visit: Visit): Promise<Ending> {
  const { site, form } = visit;
  const unit = await requestedChangeable(visit);
  const status = statusNamed(form.get('to'));
  const count = await setStatus(site.db, editorOf(visit), unit.id, {
    status,
    isWhole: form.has('whole'),
    comment: tidyProse(form.get('comment') ?? '') || undefined,
    seen: form.get('version') ?? undefined,
  });
  if (count > 0) await auditUnit(visit, `editor.audit.${status}`, headingOf(unit), { count });
  const flash = count > 0 ? `editor.done.${status}` : 'editor.done.unchanged';
  return { path: unitPath(unit.id), flash };
}
