import type { Notice, Place } from '../../formats/notice.js';
import type { Translate } from '../../platform/wording.js';

/** Such as "row 5, column C (Fechas)". Empty for what concerns the whole file. */
export function placeOf(t: Translate, { line, worksheet, row, column, heading }: Place): string {
  const columnKey = heading ? 'importer.place.headedColumn' : 'importer.place.column';
  const parts = [
    line !== undefined && t('importer.place.line', { line }),
    worksheet !== undefined && t('importer.place.worksheet', { worksheet }),
    row !== undefined && t('importer.place.row', { row }),
    column !== undefined && t(columnKey, { column, heading }),
  ];
  return parts.filter(Boolean).join(', ');
}

export function wordNotice(t: Translate, notice: Notice): string {
  const place = placeOf(t, notice);
  const text = t(notice.key, notice.values);
  return place ? `${place}: ${text}` : text;
}
