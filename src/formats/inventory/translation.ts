import type { Description } from '../../description/description.js';
import { PROSE_KEYS } from '../../description/elements.js';
import { tidyDescription } from '../../description/tidy.js';
import { addProse, addTerm, addTitle } from '../collect.js';

/**
 * A description has one text for each element, so a translated title becomes another title, and
 * translated prose follows the original. `ignored` are the other elements in which the two differ.
 */
export function withTranslation(
  original: Description,
  translation: Description,
): { description: Description; ignored: string[] } {
  const description = structuredClone(original);
  if (translation.title !== original.title) addTitle(description, translation.title ?? '');
  for (const title of translation.otherTitles ?? []) addTerm(description, 'otherTitles', title);
  for (const key of PROSE_KEYS) {
    if (translation[key] !== original[key]) addProse(description, key, translation[key] ?? '');
  }

  const translatable = new Set<string>([...PROSE_KEYS, 'title', 'otherTitles']);
  const own = new Map(Object.entries(tidyDescription(original)));
  const ignored = Object.entries(translation)
    .filter(([key]) => !translatable.has(key))
    .filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(own.get(key)))
    .map(([key]) => key);
  return { description: tidyDescription(description), ignored };
}
