import type { Criterion } from '../../../catalog/search/criteria.js';
import type { Unit } from '../../../catalog/unit.js';
import type { Description, Labelled, Language } from '../../../description/description.js';
import { AREAS, ELEMENTS, type IsadElement } from '../../../description/elements.js';
import { INHERITED_KEYS } from '../../../description/inheritance.js';
import { isWebAddress, paragraphsOf } from '../../../description/text.js';
import { pathTo } from '../../site.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { type Field, type Section, type Value, withoutEmpty } from '../fields.js';
import { searchPath } from '../search/parameters.js';

/** The ISAD(G) areas that a description has, and its access points. `ancestors` start at the top. */
export function sectionsOf(
  visit: Visit,
  description: Description,
  ancestors: Pick<Unit, 'id' | 'description'>[],
): Section[] {
  const { t } = visit;
  const { titleOf, brief } = wordingHelpers(visit);

  function fieldOf(element: IsadElement): Field {
    const { key, kind } = element;
    const isInherited = !description[key] && INHERITED_KEYS.some((name) => name === key);
    const giver = isInherited ? ancestors.findLast((above) => above.description[key]) : undefined;
    return {
      label: t(`isad.elements.${key}`),
      values: valuesOf(visit, giver?.description ?? description, element),
      isProse: kind === 'prose',
      inheritedFrom: giver && { id: giver.id, title: brief(titleOf(giver.description), 80) },
    };
  }

  const areas = AREAS.map((area) => ({
    heading: t(`isad.areas.${area}`),
    fields: [
      ...ELEMENTS.filter((element) => element.area === area).map(fieldOf),
      ...(area === 'identity' ? otherIdentity(visit, description) : []),
    ],
  }));
  return withoutEmpty([
    ...areas,
    { heading: t('description.accessPoints'), fields: accessPoints(visit, description) },
  ]);
}

function plain(texts: string[]): Value[] {
  return texts.map((text) => ({ text }));
}

function searchLink({ site }: Visit, text: string, criterion: Criterion): Value {
  return { text, href: pathTo(site, searchPath({ criteria: [criterion] })) };
}

function valuesOf(visit: Visit, description: Description, { key }: IsadElement): Value[] {
  switch (key) {
    case 'dates':
      return (description.dates ?? []).map(({ text, type }) => ({
        text: type === 'bulk' ? visit.t('description.bulk', { text }) : text,
      }));
    case 'creators':
      return (description.creators ?? []).map(({ name }) =>
        searchLink(visit, name, { kind: 'facet', name: 'creator', value: name }),
      );
    case 'language':
      return plain(languageTexts(visit, description.language));
    case 'level':
      return plain(description.level ? [wordingHelpers(visit).levelName(description.level)] : []);
    default:
      return plain(paragraphsOf(description[key]));
  }
}

function languageTexts(visit: Visit, { codes = [], scripts = [], note }: Language = {}): string[] {
  const writings = new Intl.DisplayNames(visit.locale, { type: 'script' });
  const languages = codes.map(wordingHelpers(visit).languageName).join(', ');
  const names = scripts
    .map((code) => (/^[A-Za-z]{4}$/.test(code) ? writings.of(code) : code))
    .join(', ');
  const script = names && visit.t('description.script', { names });
  return [...new Set([languages, script, ...paragraphsOf(note)])].filter(Boolean);
}

function labelled({ label, value }: Labelled, separator: string): string {
  return label ? label + separator + value : value;
}

export function containersOf({ containers = [] }: Description): string {
  return containers.map((container) => labelled(container, ' ')).join(', ');
}

function otherIdentity({ t }: Visit, description: Description): Field[] {
  const { otherTitles = [], otherIdentifiers = [] } = description;
  return [
    { label: t('description.otherTitles'), values: plain(otherTitles) },
    {
      label: t('description.otherIdentifiers'),
      values: otherIdentifiers.map((other) => ({
        text: labelled(other, ': '),
        href: isWebAddress(other.value) ? other.value : undefined,
      })),
    },
    {
      label: t('description.containers'),
      values: plain([containersOf(description)].filter(Boolean)),
    },
  ];
}

function accessPoints(visit: Visit, description: Description): Field[] {
  const { subjects = [], places = [], genres = [], names = [] } = description;
  const whole = (name: 'subject' | 'place', value: string): Value =>
    searchLink(visit, value, { kind: 'facet', name, value });
  const phrase = (name: 'person' | 'genre', text: string): Value =>
    searchLink(visit, text, { kind: 'field', name, value: `"${text.replace(/["“”„«»]/g, ' ')}"` });

  return Object.entries({
    subjects: subjects.map((text) => whole('subject', text)),
    names: names.map(({ name }) => phrase('person', name)),
    places: places.map((text) => whole('place', text)),
    genres: genres.map((text) => phrase('genre', text)),
  }).map(([key, values]) => ({ label: visit.t(`description.${key}`), values }));
}
