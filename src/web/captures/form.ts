import { tidyLine } from '../../description/text.js';
import { Refusal } from '../../platform/refusal.js';
import { requireAddress, withoutLogins } from '../../preservation/address.js';
import { DEFAULT_PLAN, MOST, type Plan, SCOPES } from '../../preservation/plan.js';
import { SCHEDULES, type SiteSettings } from '../../preservation/sites.js';
import type { Visit } from '../visit.js';

/** The limits, each with what one of the form's units is worth in the plan's, and its least. */
export const LIMITS = [
  { name: 'depth', unit: 1, least: 0, isWhole: true },
  { name: 'documents', unit: 1, least: 1, isWhole: true },
  { name: 'bytes', unit: 10 ** 6, least: 0.001, isWhole: false },
  { name: 'seconds', unit: 60, least: 0.1, isWhole: false },
  { name: 'delayMs', unit: 1000, least: 0, isWhole: false },
] as const;

const LONGEST_LINE = 300;

/** A site as its form shows it. */
export function fieldsOf({ name, archiveId, plan, schedule }: SiteSettings): URLSearchParams {
  const fields = new URLSearchParams({
    name,
    archive: archiveId ?? '',
    seeds: plan.seeds.join('\n'),
    scope: plan.scope,
    exclusions: plan.exclusions.join('\n'),
    schedule,
  });
  if (plan.takesForeignRequisites) fields.set('foreign', 'yes');
  for (const { name, unit } of LIMITS) fields.set(name, String(plan[name] / unit));
  return fields;
}

/** What was typed, to show again. */
export function typedFields({ form }: Visit): URLSearchParams {
  const fields = new URLSearchParams(form);
  fields.set('seeds', withoutLogins(form.get('seeds') ?? ''));
  return fields;
}

/** The operator's trust stays with the very seeds that it was given for. */
export function settingsIn(visit: Visit, before?: Plan): Omit<SiteSettings, 'archiveId'> {
  const { form } = visit;
  const seeds = [...new Set(linesOf(visit, 'seeds').map(requireAddress))];
  const [first] = seeds;
  if (!first && before?.seeds.length !== 0) throw new Refusal('captures.problems.noSeed');
  const plan: Plan = {
    ...DEFAULT_PLAN,
    seeds,
    scope: SCOPES.find((one) => one === form.get('scope')) ?? DEFAULT_PLAN.scope,
    exclusions: linesOf(visit, 'exclusions').map((line) => tidyLine(line.slice(0, LONGEST_LINE))),
    takesForeignRequisites: form.has('foreign'),
    trustedOrigin: before?.seeds.join() === seeds.join() ? before.trustedOrigin : undefined,
  };
  for (const limit of LIMITS) plan[limit.name] = limitIn(visit, limit);

  const name =
    tidyLine(form.get('name')?.slice(0, LONGEST_LINE) ?? '') || (first && new URL(first).host);
  if (!name) throw new Refusal('captures.problems.noSeed');
  return {
    name,
    plan,
    schedule: SCHEDULES.find((one) => one === form.get('schedule')) ?? 'manual',
  };
}

function linesOf({ form, t }: Visit, name: 'seeds' | 'exclusions'): string[] {
  const lines = (form.get(name) ?? '')
    .split(/[\r\n]+/)
    .map(tidyLine)
    .filter(Boolean);
  if (lines.length <= MOST[name]) return lines;
  const field = t(`captures.fields.${name}`);
  throw new Refusal('captures.problems.tooManyLines', { field, most: MOST[name] });
}

function limitIn({ form, t }: Visit, limit: (typeof LIMITS)[number]): number {
  const { name, unit, least, isWhole } = limit;
  const typed = form.get(name)?.trim() ?? '';
  if (!typed) return DEFAULT_PLAN[name];
  const most = MOST[name] / unit;
  const value = (isWhole ? /^\d+$/ : /^\d*\.?\d+$/).test(typed) ? Number(typed) : NaN;
  if (value >= least && value <= most) return Math.round(value * unit);
  throw new Refusal('captures.problems.badLimit', {
    field: t(`captures.fields.${name}`),
    least,
    most,
  });
}
