import type { MetadataFormat } from '../../oai/protocol.js';

export interface RankedFormat {
  prefix: string;
  isReadable: boolean;
}

/**
 * What can be read, richest first. Advertised namespaces are often wrong, so prefixes count too.
 * This only suggests: each record is told from its own root.
 */
const KINDS: { prefix: RegExp; namespace?: RegExp }[] = [
  // Legajo's own has a record for each unit, which makes for the smallest updates.
  { prefix: /^ead$/ },
  {
    prefix: /(^|[_.-]|ape|ra)ead(3|2002)?($|[_.-])/,
    namespace: /^urn:isbn:1-931666-22-9|loc\.gov\/ead|ead3\.archivists\.org/,
  },
  { prefix: /(^|_)mods/, namespace: /loc\.gov\/mods/ },
  { prefix: /^(oai_)?marc_?(21|xml)/, namespace: /loc\.gov\/marc21\/slim/ },
  {
    prefix: /(^|_)(qdc|dcq|dcterms|qualified-dublin-core)$|^nsdl_dc$/,
    namespace: /purl\.org\/dc\/terms|[/_](qdc|dcterms)\b/,
  },
  { prefix: /^(oai_)?dc$/, namespace: /\/oai_dc\/?$/ },
];

export function rankFormats(formats: readonly MetadataFormat[]): RankedFormat[] {
  return formats
    .map((format) => ({ prefix: format.prefix, rank: rankOf(format) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ prefix, rank }) => ({ prefix, isReadable: rank < KINDS.length }));
}

function rankOf({ prefix, namespace }: MetadataFormat): number {
  const rank = KINDS.findIndex(
    (kind) =>
      kind.prefix.test(prefix.toLowerCase()) || kind.namespace?.test(namespace.toLowerCase()),
  );
  return rank < 0 ? KINDS.length : rank;
}
