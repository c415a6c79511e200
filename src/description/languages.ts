import { iso6392 } from 'iso-639-2';

const BIBLIOGRAPHIC = new Map(
  iso6392.flatMap(({ iso6392B, iso6392T, iso6391 }) =>
    [iso6392B, iso6392T, iso6391].map((code) => [code, iso6392B] as const),
  ),
);

/** The ISO 639-2/B code for any ISO 639-1 or 639-2 code, with or without a region. */
export function languageCode(code: string): string | undefined {
  return BIBLIOGRAPHIC.get(code.toLowerCase().replace(/[-_][a-z]{2}$/, ''));
}

const NAMES = new Map(iso6392.map(({ iso6392B, name }) => [iso6392B, name.replace(/;.*/, '')]));

/** The English name that the standard gives first. */
export function languageName(code: string): string | undefined {
  return NAMES.get(languageCode(code) ?? '');
}

const TWO_LETTERS = new Map(iso6392.map(({ iso6392B, iso6391 }) => [iso6392B, iso6391]));

/** The ISO 639-1 code for an ISO 639-2/B one, which many languages lack. */
export function twoLetterCode(code: string): string | undefined {
  return TWO_LETTERS.get(code);
}
