import { iso6392 } from 'iso-639-2';
import { comparable } from '../description/text.js';

const WRITTEN_IN = ['es', 'fr', 'pt', 'de', 'nl', 'en'];

let codesByName: Map<string, string> | undefined;

/** The ISO 639-2/B code of a language named in words, as in "English" or "Français". */
export function languageNamed(name: string): string | undefined {
  codesByName ??= new Map(WRITTEN_IN.flatMap(namesIn));
  return codesByName.get(comparable(name));
}

function namesIn(locale: string): [string, string][] {
  const names = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' });
  return iso6392.flatMap(({ iso6391, iso6392B }): [string, string][] => {
    const name = iso6391 && names.of(iso6391);
    return name ? [[comparable(name), iso6392B]] : [];
  });
}
