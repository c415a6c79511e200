import { iso6392 } from 'iso-639-2';
import { languageCode } from '../../../description/languages.js';
import { comparable } from '../../../description/text.js';
import { languageNamed } from '../../../formats/language-names.js';
import { Refusal } from '../../../platform/refusal.js';
import { type Locale, LOCALES } from '../../../platform/wording.js';
import { type Field, itemsOf } from './field.js';

/** Those that are offered. Any other code of ISO 15924 may be typed. */
const SCRIPTS = 'Latn Latf Grek Cyrl Arab Hebr Armn Geor Deva Hans Hant Jpan Kore Brai'.split(' ');

export const LANGUAGE_FIELDS: Field[] = [
  codeField('codes', 'isad.elements.language', 'languages', readLanguage),
  codeField('scripts', 'editor.labels.scripts', 'scripts', readScript),
  {
    key: 'languageNote',
    label: 'editor.labels.languageNote',
    isProse: true,
    columns: [{ name: 'text' }],
    rowsOf: ({ language }) => (language?.note ? [[language.note]] : []),
    withRows: (description, [row]) => ({
      ...description,
      language: { ...description.language, note: row?.[0] },
    }),
  },
];

function codeField(
  part: 'codes' | 'scripts',
  label: string,
  offers: 'languages' | 'scripts',
  read: (text: string) => string,
): Field {
  const show = (code: string): string[] => [code];
  return {
    key: part === 'codes' ? 'language' : part,
    label,
    offers,
    isRepeated: true,
    columns: [{ name: 'code' }],
    rowsOf: ({ language }) => (language?.[part] ?? []).map(show),
    withRows(description, rows) {
      const { language } = description;
      const codes = itemsOf(rows, language?.[part], show, ([text = '']) => read(text));
      return { ...description, language: { ...language, [part]: codes } };
    },
  };
}

function readLanguage(text: string): string {
  const code = languageCode(text) ?? languageNamed(text) ?? codeNamed('languages', text);
  if (!code) throw new Refusal('editor.refused.language', { text });
  return code;
}

function readScript(text: string): string {
  const code = codeNamed('scripts', text) ?? text;
  if (!/^[a-z]{4}$/i.test(code)) throw new Refusal('editor.refused.script', { text });
  return code.charAt(0).toUpperCase() + code.slice(1).toLowerCase();
}

function codeNamed(kind: 'languages' | 'scripts', text: string): string | undefined {
  const named = LOCALES.flatMap((locale) => [...namesOfCodes(kind, locale)]);
  return named.find(([, name]) => comparable(name) === comparable(text))?.[0];
}

const known = new Map<string, Map<string, string>>();

export function namesOfCodes(kind: 'languages' | 'scripts', locale: Locale): Map<string, string> {
  const names = known.get(kind + locale) ?? new Map(listNames(kind, locale));
  known.set(kind + locale, names);
  return names;
}

function listNames(kind: 'languages' | 'scripts', locale: Locale): [string, string][] {
  if (kind === 'scripts') {
    const names = new Intl.DisplayNames(locale, { type: 'script' });
    return SCRIPTS.map((code) => [code, names.of(code) ?? code]);
  }
  const names = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' });
  return iso6392
    .filter(({ iso6392B }) => iso6392B.length === 3)
    .map(({ iso6392B, name }) => [iso6392B, names.of(iso6392B) ?? name]);
}
