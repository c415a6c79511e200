import { isReversed } from '../../../description/dates/calendar.js';
import { parseDateText } from '../../../description/dates/parse.js';
import { parseIsoRange } from '../../../description/dates/range.js';
import type { UnitDate } from '../../../description/description.js';
import { Refusal } from '../../../platform/refusal.js';
import { type Field, itemsOf, type Row } from './field.js';

const TYPES = ['inclusive', 'bulk'] as const;

export const DATES: Field = {
  key: 'dates',
  label: 'isad.elements.dates',
  isRepeated: true,
  columns: [
    { name: 'text' },
    { name: 'start' },
    { name: 'end' },
    { name: 'type', choices: { values: TYPES, wording: 'editor.dateTypes.' } },
    { name: 'event' },
  ],
  rowsOf: ({ dates = [] }) => dates.map(show),
  withRows: (description, rows) => ({
    ...description,
    dates: itemsOf(rows, description.dates, show, read),
  }),
};

/** A range that follows from the text is left blank, so that it follows a new text too. */
function show({ text, start, end, type, event = '' }: UnitDate): Row {
  const { range } = parseDateText(text);
  const isImplied = range?.start === start && range?.end === end;
  const bounds = isImplied ? ['', ''] : [start ?? '', end ?? ''];
  return [text, ...bounds, type ?? '', event];
}

function read([text = '', first = '', last = '', type, event]: Row): UnitDate {
  const [start, end] = [boundOf(first), boundOf(last)];
  if (start && end && isReversed(start, end)) {
    throw new Refusal('editor.refused.reversed', { start, end });
  }
  const range = start || end ? { start, end } : parseDateText(text).range;
  return { text, ...range, type: TYPES.find((known) => known === type), event };
}

function boundOf(text: string): string | undefined {
  if (!text) return undefined;
  const range = parseIsoRange(text);
  if (range?.start && range.start === range.end) return range.start;
  throw new Refusal('editor.refused.bound', { text });
}
