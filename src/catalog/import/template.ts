import { ELEMENTS } from '../../description/elements.js';
import { CSV_START, csvRows } from '../../platform/csv.js';
import { type Locale, translator } from '../../platform/wording.js';

const BEFORE_ELEMENTS = ['id', 'parent'];
const AFTER_ELEMENTS = ['archive', 'subjects', 'names', 'places', 'genres', 'link', 'status'];

/** A sheet to fill in. Its fictional rows are drafts, so that one left behind is not published. */
export function sheetTemplate(locale: Locale): string {
  const t = translator(locale);
  const heading = (key: string): string => t(`sheets.template.headings.${key}`);
  const sample = (key: string): string => t(`sheets.template.samples.${key}`);

  const samples: Record<string, string>[] = [
    {
      id: '1',
      referenceCode: 'MOL',
      title: sample('fonds'),
      dates: '1890-1936',
      level: t('isad.levels.fonds'),
      extent: sample('extent'),
      creators: sample('creator'),
      scopeAndContent: sample('scope'),
      language: sample('language'),
      archive: sample('archive'),
    },
    {
      id: '2',
      parent: '1',
      referenceCode: 'MOL/01',
      title: sample('series'),
      dates: '1902-1931',
      level: t('isad.levels.series'),
    },
    {
      id: '3',
      parent: '2',
      referenceCode: 'MOL/01/007',
      title: sample('item'),
      dates: '1907-03-25',
      level: t('isad.levels.item'),
      subjects: sample('subjects'),
    },
  ];

  const keys = [...BEFORE_ELEMENTS, ...ELEMENTS.map(({ key }) => key), ...AFTER_ELEMENTS];
  const header = [
    ...BEFORE_ELEMENTS.map(heading),
    ...ELEMENTS.map(({ number, key }) => `${number} ${t(`isad.elements.${key}`)}`),
    ...AFTER_ELEMENTS.map(heading),
  ];
  const rows = samples.map((row) =>
    keys.map((key) => (key === 'status' ? sample('draft') : row[key])),
  );
  // Where the comma is the decimal mark, Excel expects semicolons.
  return CSV_START + csvRows([header, ...rows], { delimiter: locale === 'es' ? ';' : ',' });
}
