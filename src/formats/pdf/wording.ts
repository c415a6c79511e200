import type { Description, Labelled } from '../../description/description.js';
import { type Area, AREAS, ELEMENTS, type IsadElement } from '../../description/elements.js';

/** The reader's language, as the pages of the site put things. */
export interface Wording {
  locale: string;
  t: (key: string, values?: Record<string, string | number | undefined>) => string;
  titleOf: (description: Description) => string;
  levelName: (level: string) => string;
  languageName: (code: string) => string;
}

export interface Statement {
  key: keyof Description;
  label: string;
  text: string;
}

export interface Chapter {
  heading: string;
  statements: Statement[];
}

/** All that a description says, in words, by ISAD(G) area. */
export function chaptersOf(description: Description, wording: Wording): Chapter[] {
  const { t } = wording;
  const inArea = (area: Area): Statement[] =>
    ELEMENTS.filter((element) => element.area === area && description[element.key]).map(
      ({ key }) => ({
        key,
        label: t(`isad.elements.${key}`),
        text: textOf(description, key, wording),
      }),
    );
  const others = (texts: OtherTexts): Statement[] =>
    texts.flatMap(([key, text]) => (text ? { key, label: t(`description.${key}`), text } : []));

  const areas = AREAS.map((area) => ({
    key: `isad.areas.${area}`,
    statements: [...inArea(area), ...(area === 'identity' ? others(identityOf(description)) : [])],
  }));
  return [
    ...areas,
    { key: 'description.accessPoints', statements: others(accessPointsOf(description)) },
    { key: 'description.digitalObjects', statements: others(objectsOf(description)) },
  ]
    .filter(({ statements }) => statements.length > 0)
    .map(({ key, statements }) => ({ heading: t(key), statements }));
}

export function statementsOf(description: Description | undefined, wording: Wording): Statement[] {
  return description
    ? chaptersOf(description, wording).flatMap(({ statements }) => statements)
    : [];
}

export function textOf(
  description: Description,
  key: IsadElement['key'],
  wording: Wording,
): string {
  const { dates = [], creators = [], level, language = {} } = description;
  if (key === 'creators') return creators.map(({ name }) => name).join('; ');
  if (key === 'level') return level ? wording.levelName(level) : '';
  if (key === 'dates') {
    return dates
      .map(({ text, type }) => (type === 'bulk' ? wording.t('description.bulk', { text }) : text))
      .join('; ');
  }
  if (key !== 'language') return description[key] ?? '';

  const scripts = new Intl.DisplayNames(wording.locale, { type: 'script' });
  const names = language.scripts
    ?.map((code) => (/^[A-Za-z]{4}$/.test(code) ? scripts.of(code) : code))
    .join(', ');
  const parts = [
    language.codes?.map(wording.languageName).join(', '),
    names && wording.t('description.script', { names }),
    language.note,
  ];
  return [...new Set(parts)].filter(Boolean).join('. ');
}

type OtherTexts = [key: keyof Description, text: string | undefined][];

function labelled(items: Labelled[] | undefined, separator: string): string[] | undefined {
  return items?.map(({ label, value }) => (label ? label + separator + value : value));
}

function identityOf({ otherTitles, otherIdentifiers, containers }: Description): OtherTexts {
  return [
    ['otherTitles', otherTitles?.join('; ')],
    ['otherIdentifiers', labelled(otherIdentifiers, ': ')?.join('; ')],
    ['containers', labelled(containers, ' ')?.join(', ')],
  ];
}

function accessPointsOf({ subjects, names, places, genres }: Description): OtherTexts {
  return [
    ['subjects', subjects?.join('; ')],
    ['names', names?.map(({ name }) => name).join('; ')],
    ['places', places?.join('; ')],
    ['genres', genres?.join('; ')],
  ];
}

function objectsOf({ digitalObjects }: Description): OtherTexts {
  // Nobody would type in the address of an upload, which holds its checksum.
  const objects = digitalObjects?.map(({ url, title, file }) => ({
    label: title,
    value: file?.name ?? url,
  }));
  return [['digitalObjects', labelled(objects, ': ')?.join('\n')]];
}

/** The same labels are asked for with every unit, and are slow to find. */
export function remembering(wording: Wording): Wording {
  const label = remembered(wording.t);
  return {
    ...wording,
    t: (key, values) => (values ? wording.t(key, values) : label(key)),
    languageName: remembered(wording.languageName),
  };
}

function remembered(find: (key: string) => string): (key: string) => string {
  const known = new Map<string, string>();
  return (key) => {
    const text = known.get(key) ?? find(key);
    known.set(key, text);
    return text;
  };
}
