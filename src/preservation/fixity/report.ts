import type { Translate } from '../../platform/wording.js';
import { type Check, damagedIn, type Tally, verdictOn } from './checks.js';
import { FAULTS } from './copies.js';
import { describeFinding, type Finding } from './findings.js';

const COUNTS = ['intact', 'pending', ...FAULTS, 'repaired'] as const;

export function placeName(t: Translate, replica: string | null): string {
  return replica ?? t('fixity.mainStore');
}

/** The counts that are not zero, such as "12 intact, 1 missing". */
export function describeTally(t: Translate, tally: Tally): string {
  const counts = COUNTS.filter((name) => tally[name] > 0);
  const parts = counts.map((name) => t(`fixity.counts.${name}`, { count: tally[name] }));
  return parts.length > 0 ? parts.join(', ') : t('fixity.nothingRead');
}

export function findingLine(t: Translate, finding: Finding): string {
  return `${placeName(t, finding.replica)}: ${finding.name}: ${describeFinding(t, finding)}`;
}

/** How a check ended, as the command and the mail tell it. */
export function summaryLines(t: Translate, { tallies }: Check): string[] {
  const lines = tallies.flatMap((tally) => [
    `${placeName(t, tally.replica)}: ${describeTally(t, tally)}`,
    ...(tally.trouble ? [`  ${t(tally.trouble.message.key, tally.trouble.message.values)}`] : []),
  ]);
  const count = tallies.reduce((sum, tally) => sum + damagedIn(tally) - tally.repaired, 0);
  return [...lines, t(`fixity.conclusions.${verdictOn(tallies)}`, { count })];
}
