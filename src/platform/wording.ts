import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { createInstance, type ResourceLanguage } from 'i18next';
import { packagePath } from './paths.js';

export const LOCALES = ['en', 'es'] as const;
export type Locale = (typeof LOCALES)[number];

export type Values = Record<string, string | number | undefined>;

/** Gives plain text. A key starts with its file's name: `search.title` is in `search.json`. */
export type Translate = (key: string, values?: Values) => string;

/** Something to tell a person, kept apart from its wording so that each reads it in their language. */
export interface Message {
  key: string;
  values?: Values;
}

function loadLocale(locale: Locale): ResourceLanguage {
  const folder = packagePath(`locales/${locale}`);
  const files = readdirSync(folder).map((file): [string, unknown] => [
    path.basename(file, '.json'),
    JSON.parse(readFileSync(path.join(folder, file), 'utf8')),
  ]);
  return { translation: Object.fromEntries(files) };
}

const i18next = createInstance();
void i18next.init({
  resources: Object.fromEntries(LOCALES.map((locale) => [locale, loadLocale(locale)])),
  fallbackLng: 'en',
  initAsync: false,
  // The views escape all that they print.
  interpolation: { escapeValue: false },
});

export function translator(locale: Locale): Translate {
  const translate = i18next.getFixedT(locale);
  return (key, values = {}) =>
    translate(key, {
      replace: values,
      count: typeof values.count === 'number' ? values.count : undefined,
    });
}

export function inEnglish({ key, values }: Message): string {
  return translator('en')(key, values);
}
