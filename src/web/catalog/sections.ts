import type { Description, Labelled, Language } from '../../description/description.js';
import { AREAS, ELEMENTS, type IsadElement } from '../../description/elements.js';
import { languageCode, languageName } from '../../description/languages.js';
import { isWebAddress, paragraphsOf } from '../../description/text.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';

interface Value {
  text: string;
  href?: string;
}

interface Field {
  label: string;
  values: Value[];
  isProse?: boolean;
}

export interface Section {
  heading: string;
  fields: Field[];
}

/** A description as headed lists of fields: the ISAD(G) areas that it has, and its access points. */
export function sectionsOf(visit: Visit, description: Description): Section[] {
  const { t } = visit;
  const areas = AREAS.map((area) => ({
    heading: t(`isad.areas.${area}`),
    fields: [
      ...ELEMENTS.filter((element) => element.area === area).map((element) => ({
        label: t(`isad.elements.${element.key}`),
        values: textsOf(visit, description, element).map((text) => ({ text })),
        isProse: element.kind === 'prose',
      })),
      ...(area === 'identity' ? otherIdentity(visit, description) : []),
    ],
  }));

  return [
    ...areas,
    { heading: t('description.accessPoints'), fields: accessPoints(visit, description) },
  ]
    .map(({ heading, fields }) => ({
      heading,
      fields: fields.filter(({ values }) => values.length > 0),
    }))
    .filter(({ fields }) => fields.length > 0);
}

function textsOf(visit: Visit, description: Description, { key }: IsadElement): string[] {
  switch (key) {
    case 'dates':
      return (description.dates ?? []).map(({ text, type }) =>
        type === 'bulk' ? visit.t('description.bulk', { text }) : text,
      );
    case 'creators':
      return (description.creators ?? []).map(({ name }) => name);
    case 'language':
      return languageTexts(visit, description.language);
    case 'level':
      return description.level ? [wordingHelpers(visit).levelName(description.level)] : [];
    default:
      return paragraphsOf(description[key]);
  }
}

function languageTexts(
  { locale }: Visit,
  { codes = [], scripts = [], note }: Language = {},
): string[] {
  const languages = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none' });
  const writings = new Intl.DisplayNames(locale, { type: 'script' });
  const names = [
    ...codes.map((code) =>
      languageCode(code) === code && code.length === 3
        ? (languages.of(code) ?? languageName(code))
        : code,
    ),
    ...scripts.map((code) => (/^[A-Za-z]{4}$/.test(code) ? writings.of(code) : code)),
  ];
  return [names.join(', '), ...paragraphsOf(note)].filter(Boolean);
}

function otherIdentity({ t }: Visit, description: Description): Field[] {
  const {
    otherTitles = [],
    otherIdentifiers = [],
    containers = [],
    digitalObjects = [],
  } = description;
  const link = (url: string): string | undefined => (isWebAddress(url) ? url : undefined);
  const labelled = ({ label, value }: Labelled, separator: string): string =>
    label ? label + separator + value : value;

  return [
    { label: t('description.otherTitles'), values: otherTitles.map((text) => ({ text })) },
    {
      label: t('description.otherIdentifiers'),
      values: otherIdentifiers.map((other) => ({
        text: labelled(other, ': '),
        href: link(other.value),
      })),
    },
    {
      label: t('description.containers'),
      values:
        containers.length > 0
          ? [{ text: containers.map((box) => labelled(box, ' ')).join(', ') }]
          : [],
    },
    {
      label: t('description.digitalObjects'),
      values: digitalObjects.map(({ url, title }) => ({ text: title ?? url, href: link(url) })),
    },
  ];
}

function accessPoints({ t, site }: Visit, description: Description): Field[] {
  const { subjects, places, genres } = description;
  const names = description.names?.map(({ name }) => name);
  return Object.entries({ subjects, names, places, genres }).map(([key, terms = []]) => ({
    label: t(`description.${key}`),
    values: terms.map((text) => ({ text, href: pathTo(site, '/search', { q: text }) })),
  }));
}
