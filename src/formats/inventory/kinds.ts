import { ELEMENTS } from '../../description/elements.js';
import { excerpt, type Notice } from '../notice.js';
import { isArchiveHeading } from '../atom/read-archive.js';
import type { Table } from '../sheet/tables.js';
import { meaningOf, squashed } from './headings.js';
import { GROUP_FIELDS, layoutOf } from './layout.js';

/** Headings that give away a sheet of something that Legajo does not import as descriptions. */
const TELLTALES = {
  authorities:
    'typeOfEntity entityType datesOfExistence tipoDeEntidad fechasDeExistencia actorOccupations',
  relations: 'subjectAuthorizedFormOfName objectAuthorizedFormOfName sourceAuthorizedFormOfName',
  accessions: 'acquisitionDate acquisitionType donorName processingStatus receivedExtentUnits',
  events: 'eventActorName eventType',
  storage: 'descriptionSlugs',
  aliases: 'old new',
};

const KIND_BY_HEADING = new Map(
  Object.entries(TELLTALES).flatMap(([kind, headings]) =>
    headings.split(' ').map((heading) => [squashed(heading), kind] as const),
  ),
);

export function recogniseHeading(heading: string): string | undefined {
  const word = squashed(heading);
  const isOther = KIND_BY_HEADING.has(word) || isArchiveHeading(word);
  const field = meaningOf(heading)?.field;
  // "Fondo" and "Serie" are as likely to be in a title or a row as in the header.
  if (GROUP_FIELDS.some((group) => group === field)) return 'group';
  return field ?? (isOther ? word : undefined);
}

function countElements(labels: string[]): number {
  const fields = new Set<unknown>(labels.map((label) => meaningOf(label)?.field));
  return ELEMENTS.filter(({ key }) => fields.has(key)).length;
}

/** `descriptions`, `archives`, `sideways`, a key of `TELLTALES`, or undefined if nothing tells. */
export function kindOfSheet({ header, top }: Table): string | undefined {
  const headings = header?.cells ?? [];
  // A form has its labels down the first column.
  const labels = top.map(({ cells }) => cells.find(Boolean) ?? '');
  const isForm = countElements(labels) > 3 && labels.length < 2 * countElements(labels);
  if (isForm && countElements(headings) < 2) return 'sideways';

  const fields = layoutOf(headings).columns;
  const words = headings.map(squashed);
  const told = words.flatMap((word) => KIND_BY_HEADING.get(word) ?? []);
  const isAccessions = told.filter((kind) => kind === 'accessions').length > 1;
  if (fields.has('title') && (fields.has('level') || !isAccessions)) return 'descriptions';
  if (told.length > 0) return told[0];
  if (words.includes('authorizedformofname')) {
    return words.includes('legalstatus') ? 'authorities' : 'archives';
  }
  const isNamed = ['referenceCode', 'inFonds', 'inSeries'] as const;
  return isNamed.some((field) => fields.has(field)) ? 'descriptions' : undefined;
}

export function whyNotRead({ worksheet, header }: Table, kind: string | undefined): Notice {
  if (kind) return { key: `sheets.kinds.${kind}`, worksheet };
  if (!header)
    return { key: worksheet ? 'sheets.columns.none' : 'sheets.columns.noHeader', worksheet };
  const columns = excerpt(header.cells.filter(Boolean).join(', '));
  return { key: 'sheets.columns.noTitle', values: { columns }, worksheet, row: header.number };
}
