import type { Description } from './description.js';

/** ISAD(G) 2.4: what holds for a whole branch is said once, at its top. */
export const INHERITED_KEYS = ['creators', 'language', 'accessConditions', 'archive'] as const;

export type Inherited = Pick<Description, (typeof INHERITED_KEYS)[number]>;

/** What holds for a unit: its own values or, where it has none, its nearest ancestor's. */
export function inherit(own: Inherited, fromAncestors: Inherited): Inherited {
  return {
    creators: own.creators ?? fromAncestors.creators,
    language: own.language ?? fromAncestors.language,
    accessConditions: own.accessConditions ?? fromAncestors.accessConditions,
    archive: own.archive ?? fromAncestors.archive,
  };
}
