import { comparable } from './text.js';

/** EAD's levels, widest first, each with the other words that archivists use for it. */
const SYNONYMS = {
  fonds: ['fondo', 'fondo documental', 'fundo', 'bestand'],
  collection: ['colección', 'colección documental', 'coleção', 'colecção', 'collectie', 'sammlung'],
  recordgrp: ['record group', 'grupo de fondos'],
  subfonds: ['sub-fonds', 'sous-fonds', 'subfondo', 'sub-fondo', 'subfundo'],
  subgrp: ['subgroup', 'subgrupo'],
  class: ['clase'],
  series: ['serie', 'serie documental'],
  subseries: ['sub-series', 'subserie', 'sub-serie', 'subserie documental', 'sous-série'],
  file: [
    'expediente',
    'documento compuesto',
    'unidad documental compuesta',
    'dossier',
    'documento composto',
  ],
  item: [
    'documento',
    'documento simple',
    'pieza',
    'pieza documental',
    'unidad documental simple',
    'pièce',
    'documento simples',
  ],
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
