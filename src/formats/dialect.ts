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

/** In Legajo, a unit's page and its OAI identifier end in the same id. */
export function legajoPage(fields: Field[], { identifier = '' }: ReadContext): Field | undefined {
  const id = parseOaiIdentifier(identifier)?.localId;
  return fields.find(
    ({ name, value }) => id && name === 'identifier' && value.endsWith(`/descriptions/${id}`),
  );
}

export function isOtherRecord(value: string, { identifier = '' }: ReadContext): boolean {
  if (!value.startsWith('oai:') || value === identifier) return false;
  const repository = parseOaiIdentifier(identifier)?.repository;
  return repository !== undefined && parseOaiIdentifier(value)?.repository === repository;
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
