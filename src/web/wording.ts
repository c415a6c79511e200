import type { Description } from '../description/description.js';
import { LEVELS } from '../description/levels.js';
import type { Message } from '../platform/wording.js';
import type { Visit } from './visit.js';

type Named = Partial<Record<'title' | 'referenceCode', string | null>> & Pick<Description, 'dates'>;

const EXCERPT_LENGTH = 240;

export interface WordingHelpers {
  /** Real units often have only a date or a code to go by. */
  titleOf: (description: Named) => string;
  levelName: (level: string) => string;
  datesOf: (description: Description) => string;
  excerptOf: (description: Description) => string;
  number: (value: number) => string;
  time: (value: Date) => string;
  say: (message: Message) => string;
}

export function wordingHelpers({ t, locale }: Pick<Visit, 't' | 'locale'>): WordingHelpers {
  const datesOf = ({ dates = [] }: Named): string => dates.map(({ text }) => text).join('; ');
  return {
    titleOf: (unit) =>
      unit.title ?? (datesOf(unit) || unit.referenceCode) ?? t('description.untitled'),
    levelName: (level) => (LEVELS.includes(level) ? t(`isad.levels.${level}`) : level),
    datesOf,
    excerptOf: ({ scopeAndContent = '' }) =>
      scopeAndContent.length > EXCERPT_LENGTH
        ? `${scopeAndContent.slice(0, EXCERPT_LENGTH).replace(/\s+\S*$/, '')}…`
        : scopeAndContent,
    number: (value) => value.toLocaleString(locale),
    time: (value) =>
      `${value.toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' })} UTC`,
    say: ({ key, values }) => t(key, values),
  };
}
