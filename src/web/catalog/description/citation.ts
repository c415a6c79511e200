import type { PlacedUnit } from '../../../catalog/browse.js';
import type { Visit } from '../../visit.js';
import { wordingHelpers } from '../../wording.js';
import { absoluteUrl } from '../head.js';
import { containersOf } from './sections.js';

/** From the item out to the archive, as historians' style guides have it. */
export function citationOf(
  visit: Visit,
  { id, description, ancestors, archiveName }: PlacedUnit,
): string {
  const { titleOf, datesOf } = wordingHelpers(visit);
  const { title, referenceCode } = description;
  const [fonds] = ancestors;
  const sentences = [
    [title, datesOf(description)],
    [referenceCode, containersOf(description)],
    [fonds && titleOf(fonds), fonds?.referenceCode],
    [archiveName],
  ]
    .map((parts) =>
      parts.flatMap((part) => (part ? [part.replace(/[\s,;:]+$/, '')] : [])).join(', '),
    )
    .filter(Boolean)
    .map((sentence) => (/[.?!]$/.test(sentence) ? sentence : `${sentence}.`));
  return [...sentences, absoluteUrl(visit, `/descriptions/${id}`)].join(' ');
}
