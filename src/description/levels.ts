import { comparable } from './text.js';

/** EAD's levels, widest first, each with the other words that archivists use for it. */
const SYNONYMS = {
  fonds: ['fondo', 'fundo', 'bestand'],
  collection: ['colección', 'coleção', 'colecção', 'collectie', 'sammlung'],
  recordgrp: ['record group', 'grupo de fondos'],
  subfonds: ['sub-fonds', 'sous-fonds', 'subfondo', 'subfundo'],
  subgrp: ['subgroup', 'subgrupo'],
  class: ['clase'],
  series: ['serie'],
  subseries: ['sub-series', 'subserie', 'sous-série'],
  file: ['expediente', 'unidad documental compuesta', 'dossier', 'documento composto'],
  item: ['documento', 'unidad documental simple', 'pièce', 'documento simples'],
};

export const LEVELS = Object.keys(SYNONYMS);

const LEVEL_BY_WORD = new Map(
  Object.entries(SYNONYMS).flatMap(([level, words]) =>
    [level, ...words].map((word) => [comparable(word), level] as const),
  ),
);

export function standardLevel(word: string): string | undefined {
  return LEVEL_BY_WORD.get(comparable(word));
}
