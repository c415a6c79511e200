import type { Description, Name } from '../../description/description.js';
import { childElements, descendants, textAt, textOf, type XmlElement } from '../../xml/element.js';
import { addTerm } from '../collect.js';
import type { ReadContext } from '../format.js';
import { typeOf } from './read-notes.js';

export function textsOf(parent: XmlElement | undefined, name?: string): string[] {
  return childElements(parent, name).flatMap((child) => textAt(child) ?? []);
}

export function titleOf(titleInfo: XmlElement): string {
  const nonSort = textAt(titleInfo, 'nonSort')?.replace(/[^'’-]$/, '$& ') ?? '';
  const title = [...textsOf(titleInfo, 'title'), ...textsOf(titleInfo, 'subTitle')].join(': ');
  const parts = [...textsOf(titleInfo, 'partNumber'), ...textsOf(titleInfo, 'partName')];
  return [nonSort + title, ...parts].filter(Boolean).join('. ');
}

const NAME_KINDS = new Map<string, Name['kind']>([
  ['personal', 'person'],
  ['family', 'family'],
  ['corporate', 'organization'],
  ['conference', 'organization'],
]);

function nameOf(name: XmlElement): Name {
  const parts = childElements(name, 'namePart').sort(
    (a, b) => Number(typeOf(b) === 'family') - Number(typeOf(a) === 'family'),
  );
  const joined = parts.flatMap((part) => textAt(part)?.replace(/,$/, '') ?? []);
  const whole = parts.length > 1 ? joined.join(', ') : textAt(parts[0]);
  const loose = name.children.filter((child) => typeof child === 'string').join('');
  return {
    name: whole ?? textAt(name, 'displayForm') ?? loose,
    kind: NAME_KINDS.get(typeOf(name)),
  };
}

const CREATOR_ROLE =
  /^(cre|aut|col|pht|art|cmp|ctg|org)$|creator|author|originator|collector|photographer|artist|composer|cartographer/i;

/** A name with no role is taken for a creator's. */
export function readAgent(name: XmlElement, into: Description): void {
  const roles = descendants(name, 'roleTerm').flatMap((role) => textAt(role) ?? []);
  const isCreator = roles.length === 0 || roles.some((role) => CREATOR_ROLE.test(role));
  (into[isCreator ? 'creators' : 'names'] ??= []).push(nameOf(name));
}

/** Names, places and genres have lists of their own; the rest of a heading stays together. */
export function readSubject(subject: XmlElement, into: Description, { report }: ReadContext): void {
  const parts = childElements(subject);
  const heading = parts.length === 0 ? [textOf(subject)] : [];
  for (const part of parts) {
    if (part.name === 'name') (into.names ??= []).push(nameOf(part));
    else if (part.name === 'geographic') addTerm(into, 'places', textOf(part));
    else if (part.name === 'hierarchicalGeographic')
      addTerm(into, 'places', textsOf(part).join(' -- '));
    else if (part.name === 'genre') addTerm(into, 'genres', textOf(part));
    else if (part.name === 'titleInfo') heading.push(titleOf(part));
    else if (/^(topic|temporal|occupation)$/.test(part.name)) heading.push(textOf(part));
    else report.countUnmapped(part.name);
  }
  addTerm(into, 'subjects', heading.filter((term) => term.trim()).join(' -- '));
}
