import type { Translate } from '../../platform/wording.js';
import type { CheckReport } from './check.js';
import type { Completeness } from './completeness.js';
import type { Outcome, Problem, Rule } from './findings.js';

/** A report in one language. This is what `legajo check --json` prints. */
export interface WordedReport {
  url: string;
  name: string | null;
  status: CheckReport['status'];
  summary: string;
  checks: {
    id: Rule;
    title: string;
    outcome: Outcome;
    problems: { severity: Problem['severity']; message: string; request: string | null }[];
    fix: string | null;
  }[];
  completeness: WordedCompleteness | null;
}

interface WordedCompleteness extends Omit<Completeness, 'elements'> {
  summary: string;
  elements: { key: string; number: string; name: string; present: number; percent: number }[];
}

export function wordReport(report: CheckReport, t: Translate): WordedReport {
  const { url, name = null, status, findings, completeness } = report;
  return {
    url,
    name,
    status,
    summary: summaryOf(report, t),
    checks: findings.map(({ rule, outcome, problems }) => ({
      id: rule,
      title: t(`check.rules.${rule}.title`),
      outcome,
      problems: problems.map(({ severity, message, request = null }) => ({
        severity,
        message: t(message.key, message.values),
        request,
      })),
      fix: problems.length > 0 ? t(`check.rules.${rule}.fix`) : null,
    })),
    completeness: completeness ? wordCompleteness(completeness, t) : null,
  };
}

function summaryOf({ status, findings, wasCutShort }: CheckReport, t: Translate): string {
  const count = (outcome: Outcome): number =>
    findings.filter((one) => one.outcome === outcome).length;
  const tally = {
    passed: count('passed'),
    warnings: count('warning'),
    failed: count('failed'),
    skipped: count('skipped'),
  };
  const sentences = [t(`check.status.${status}`), t('check.tally', tally)];
  return [...sentences, ...(wasCutShort ? [t('check.cutShort')] : [])].join(' ');
}

function wordCompleteness({ elements, ...counts }: Completeness, t: Translate): WordedCompleteness {
  return {
    ...counts,
    summary: t('check.sample', counts),
    elements: elements.map((element) => ({
      ...element,
      name: t(`isad.elements.${element.key}`),
      // Rounded down, so that 100 means all.
      percent: Math.floor((100 * element.present) / counts.descriptions),
    })),
  };
}
