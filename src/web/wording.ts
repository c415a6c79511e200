import type { Description } from '../description/description.js';
import { languageCode, languageName } from '../description/languages.js';
import { LEVELS } from '../description/levels.js';
import type { Message } from '../platform/wording.js';
import type { Visit } from './visit.js';

type Named = Pick<Description, 'title' | 'referenceCode' | 'dates'>;

export interface WordingHelpers {
  /** Real units often have only a date or a code to go by. */
  titleOf: (description: Named) => string;
  /** Cuts a long text at a word. Some titles run to a paragraph. */
  brief: (text: string, length?: number) => string;
  levelName: (level: string) => string;
  languageName: (code: string) => string;
  datesOf: (description: Named) => string;
  number: (value: number) => string;
  time: (value: Date) => string;
  say: (message: Message) => string;
}

export function wordingHelpers({ t, locale }: Pick<Visit, 't' | 'locale'>): WordingHelpers {
  const datesOf = ({ dates = [] }: Named): string => dates.map(({ text }) => text).join('; ');
  return {
    titleOf: (unit) =>
      unit.title ?? (datesOf(unit) || unit.referenceCode) ?? t('description.untitled'),
    brief,
    levelName: (level) => (LEVELS.includes(level) ? t(`isad.levels.${level}`) : level),
    languageName: (code) => nameOfLanguage(code, locale),
    datesOf,
    number: (value) => value.toLocaleString(locale),
    time: (value) =>
      `${value.toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' })} UTC`,
    say: ({ key, values }) => t(key, values),
  };
}

function brief(text: string, length = 120): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\s.,;:]*\s\S{0,25}$|[\uD800-\uDBFF]$/, '')}…`;
}

function nameOfLanguage(code: string, locale: string): string {
  if (!/^[a-z]{3}$/.test(code) || languageCode(code) !== code) return code;
  const names = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' });
  const name = names.of(code) ?? languageName(code) ?? code;
  return name.charAt(0).toUpperCase() + name.slice(1);
}
