import type { PlacedUnit } from '../../catalog/browse.js';
import type { Reference } from '../../community/space/references.js';
import { yearSpan } from '../../description/unit-date.js';
import { type Cell, CSV_START, csvRows } from '../../platform/csv.js';
import { citationOf } from '../catalog/description/citation.js';
import { containersOf } from '../catalog/description/sections.js';
import { absoluteUrl } from '../catalog/head.js';
import { columnsOf } from '../catalog/search/csv.js';
import type { Visit } from '../visit.js';
import { wordingHelpers } from '../wording.js';

type Batches = AsyncIterable<Reference[]>;
type Field = [tag: string, value: string | null | undefined];

function addressOf(visit: Visit, { unitId }: Reference): string {
  return absoluteUrl(visit, `/descriptions/${unitId}`);
}

export function citationLine(visit: Visit, reference: Reference): string {
  if (reference.unit) return citationOf(visit, reference.unit);
  return `${visit.t('space.withdrawn')}. ${addressOf(visit, reference)}`;
}

/** The columns of a search's download, then the citation and the note. */
export async function* csvOf(visit: Visit, batches: Batches): AsyncGenerator<string> {
  const { t } = visit;
  const columns = Object.entries(columnsOf(visit));
  function rowOf(reference: Reference): Cell[] {
    const { unit, note } = reference;
    const withdrawn: Record<string, Cell> = {
      'isad.elements.title': t('space.withdrawn'),
      'search.link': addressOf(visit, reference),
    };
    const cells = columns.map(([key, cell]) => (unit ? cell(unit) : withdrawn[key]));
    return [...cells, citationLine(visit, reference), note];
  }

  const headers = [...columns.map(([key]) => key), 'space.citation', 'space.note'];
  yield CSV_START + csvRows([headers.map((key) => t(key))]);
  for await (const batch of batches) yield csvRows(batch.map(rowOf));
}

export async function* risOf(visit: Visit, batches: Batches): AsyncGenerator<string> {
  for await (const batch of batches) yield batch.map((one) => risRecord(visit, one)).join('');
}

/** `TY` comes first and `ER` last. A value keeps to one line, so that none can pass for a tag. */
function risRecord(visit: Visit, reference: Reference): string {
  const { unit, note } = reference;
  const described: Field[] = unit ? risFields(visit, unit) : [['TI', visit.t('space.withdrawn')]];
  const fields: Field[] = [
    ['TY', 'MANSCPT'],
    ...described,
    ['UR', addressOf(visit, reference)],
    ['N1', note],
  ];
  const lines = fields.flatMap(([tag, value]) =>
    value ? [`${tag}  - ${value.replace(/[\s\p{Cc}]+/gu, ' ')}\r\n`] : [],
  );
  return `${lines.join('')}ER  - \r\n`;
}

/** Zotero reads `DB` as the archive, and `AN` as the place in it. */
function risFields(visit: Visit, { description, ancestors, archiveName }: PlacedUnit): Field[] {
  const { titleOf, datesOf } = wordingHelpers(visit);
  const { referenceCode, creators = [], dates, scopeAndContent } = description;
  const from = yearSpan(dates)?.from ?? 0;
  const year = from > 0 ? String(from).padStart(4, '0') : '';
  const [fonds] = ancestors;
  return [
    ['TI', titleOf(description)],
    // The specification allows no asterisk in a name.
    ...creators.map(({ name }): Field => ['AU', name.replaceAll('*', '')]),
    ['PY', year],
    // Year, month, day and free text, between slashes.
    ['DA', dates && `${year}///${datesOf(description)}`],
    ['T2', fonds && titleOf(fonds)],
    ['DB', archiveName],
    ['AN', [referenceCode, containersOf(description)].filter(Boolean).join(', ')],
    ['CN', referenceCode],
    ['AB', scopeAndContent],
  ];
}
