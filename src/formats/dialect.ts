import type { DigitalObject } from '../description/description.js';
import { standardLevel } from '../description/levels.js';
import { isWebAddress } from '../description/text.js';
import { parseOaiIdentifier } from '../oai/identifier.js';
import { childAt, descendants, textAt } from '../xml/element.js';
import type { ReadContext } from './format.js';

/* Flat formats have no place for a tree or a holding archive, so each program has its own habits. */

export interface Field {
  name: string;
  value: string;
}

const ARCHIVESSPACE_IDENTIFIER = /\/repositories\/\d+\/(resources|archival_objects)\/\d+$/;

export function isArchivesSpace({ identifier = '' }: ReadContext): boolean {
  return ARCHIVESSPACE_IDENTIFIER.test(identifier);
}

/** ArchivesSpace names its sets after the levels. */
export function levelFromSets(context: ReadContext): string | undefined {
  return isArchivesSpace(context) ? context.setSpecs?.find(standardLevel) : undefined;
}

const LEGAJO_ID = /:(?!\d+$)[0-9a-z]{12}$/;
const LEGAJO_PAGE = /^https?:.*\/descriptions\/(?!\d+$)[0-9a-z]{12}$/;

/** In Legajo, a unit's page ends in its id. So does its OAI identifier, unless it keeps an old one. */
export function legajoPage(fields: Field[], { identifier = '' }: ReadContext): Field | undefined {
  const id = parseOaiIdentifier(identifier)?.localId;
  const identifiers = fields.filter(({ name }) => name === 'identifier');
  return (
    identifiers.find(({ value }) => id && value.endsWith(`/descriptions/${id}`)) ??
    identifiers.findLast(({ value }) => identifier && LEGAJO_PAGE.test(value))
  );
}

export function isOtherRecord(value: string, { identifier = '' }: ReadContext): boolean {
  if (!value.startsWith('oai:') || value === identifier) return false;
  const [own, other] = [identifier, value].map((text) => /^oai:([^:/\s]+)[:/]\S+$/.exec(text)?.[1]);
  if (own === undefined || other === undefined) return false;
  // A Legajo that keeps old identifiers serves them beside its own.
  return own === other || LEGAJO_ID.test(identifier) !== LEGAJO_ID.test(value);
}

/** AtoM names no parent, but its setSpec is the OAI identifier of the top-level description. */
export function atomRoot(context: ReadContext): string | undefined {
  return context.setSpecs?.find((spec) => isOtherRecord(spec, context));
}

const ATOM_IDENTIFIER = /^oai:[^:]+:.*_\d+$/;

/** AtoM gives the holding archive as two relations: its page on the same site, then its name. */
export function atomArchive(
  fields: Field[],
  page: string | undefined,
  { identifier = '' }: ReadContext,
): [address: Field, name: Field] | undefined {
  if (!page || !ATOM_IDENTIFIER.test(identifier)) return undefined;
  const [address, name] = fields.filter((field) => field.name === 'relation');
  if (!address || !name || !isWebAddress(address.value) || isWebAddress(name.value)) {
    return undefined;
  }
  return new URL(address.value).host === new URL(page).host ? [address, name] : undefined;
}

/** AtoM lists digital objects and their thumbnails as an Atom feed in `about`. */
export function atomDigitalObjects({ about = [] }: ReadContext): DigitalObject[] {
  return about
    .flatMap((container) => descendants(container, 'feed'))
    .flatMap((feed) => descendants(feed, 'entry'))
    .map((entry) => ({
      url: childAt(entry, 'link')?.attributes.href ?? '',
      title: textAt(entry, 'title'),
      role: childAt(entry, 'category')?.attributes.term,
    }));
}
