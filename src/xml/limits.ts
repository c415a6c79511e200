export interface XmlLimits {
  /** Levels of nested elements. */
  depth: number;
  /** Characters that a document's own entities may add. */
  entityExpansion: number;
  /** Characters in one run of text. */
  text: number;
}

export const DEFAULT_XML_LIMITS: XmlLimits = {
  depth: 200,
  entityExpansion: 10_000_000,
  text: 5_000_000,
};

export function overLimit(limit: keyof XmlLimits, limits: XmlLimits): string {
  const value = limits[limit].toLocaleString('en');
  switch (limit) {
    case 'depth':
      return `nesting goes past the limit of ${value} levels (LEGAJO_MAX_XML_DEPTH)`;
    case 'entityExpansion':
      return `entities expand past the limit of ${value} characters (LEGAJO_MAX_ENTITY_EXPANSION)`;
    case 'text':
      return `a text goes past the limit of ${value} characters (LEGAJO_MAX_TEXT_LENGTH)`;
  }
}
