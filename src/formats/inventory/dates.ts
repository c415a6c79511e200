import { isReversed } from '../../description/dates/calendar.js';
import { parseDateText } from '../../description/dates/parse.js';
import { type DateRange, parseIsoRange } from '../../description/dates/range.js';
import type { UnitDate } from '../../description/description.js';
import { unitDate } from '../../description/unit-date.js';
import { AS_GIVEN, eventOfType } from '../atom/events.js';
import { withoutTime } from '../collect.js';
import type { Notice, Warn } from '../notice.js';
import { type Cells, withoutZeroDecimals } from './cells.js';

/** A spreadsheet's count of days since 1900, left by a date cell that lost its format. */
const SERIAL = /^[1-5]\d{4}$/;

/** The columns of text, start, end and type line up by position. */
export function readDates(cells: Cells, warn: Warn): UnitDate[] {
  const [texts, starts, ends] = [cells.list('dates'), cells.list('start'), cells.list('end')];
  const [types, labels] = [cells.list('eventTypes'), cells.list('eventLabels')];
  const marks = cells.list('dateTypes');

  const dates: UnitDate[] = [];
  for (let at = 0; at < Math.max(texts.length, starts.length, ends.length); at++) {
    const words = marks[at]?.split(' ') ?? [];
    const [text, start, end] = [texts[at] ?? '', starts[at] ?? '', ends[at] ?? ''];
    const bounds = readBounds(cells, bare(start), bare(end), warn);
    const date = words.includes(AS_GIVEN)
      ? { text, ...bounds }
      : readDate(cells, text, [bare(start), bare(end)], bounds, warn);
    if (!date) continue;
    const type = (['inclusive', 'bulk'] as const).find((name) => words.includes(name));
    dates.push({ ...date, type, event: labels[at] || eventOfType(types[at] ?? '') });
  }
  return dates;
}

function bare(text: string): string {
  return withoutTime(withoutZeroDecimals(text));
}

function readDate(
  cells: Cells,
  written: string,
  [start, end]: [string, string],
  bounds: DateRange | undefined,
  warn: Warn,
): UnitDate | undefined {
  if (!written) {
    const first = start.replace(/(-00){1,2}$/, '');
    const last = end.replace(/(-00){1,2}$/, '');
    const dash = /^\d{4}$/.test(first) && /^\d{4}$/.test(last) ? '-' : ' – ';
    const text = first && last && first !== last ? first + dash + last : first || last;
    if (!text) return undefined;
    // With one of the two cells filled, that is the date.
    const only = first && last ? undefined : (bounds?.start ?? bounds?.end);
    return only ? unitDate(text, { start: only, end: only }) : { text, ...bounds };
  }
  if (bounds?.start && bounds.end) return { text: written, ...bounds };

  const text = cells.isAtom ? written : bare(written);
  const { range, ambiguous, undated } = parseDateText(text);
  if (ambiguous) warn(cells.about('dates', 'sheets.date.ambiguous', written));
  else if (!range && !undated && !bounds) warn(notUnderstood(cells, 'dates', written));
  return bounds ? unitDate(text, bounds) : { text, ...range };
}

function readBounds(cells: Cells, first: string, last: string, warn: Warn): DateRange | undefined {
  function rangeOf(field: 'start' | 'end', text: string): DateRange | undefined {
    if (!text || /^0000(-00)*$/.test(text)) return undefined;
    const iso = parseIsoRange(text);
    if (iso) return iso;
    const { range, ambiguous, undated } = parseDateText(text);
    if (ambiguous) warn(cells.about(field, 'sheets.date.ambiguous', text));
    else if (!range && !undated) warn(notUnderstood(cells, field, text));
    return range;
  }

  const [from, to] = [rangeOf('start', first), rangeOf('end', last)];
  const [start, end] = [from?.start, to?.end];
  if (start && end && isReversed(start, end)) {
    warn(cells.about('end', 'sheets.date.reversed', last));
    return undefined;
  }
  return (start ?? end) ? { start, end } : undefined;
}

function notUnderstood(cells: Cells, field: 'dates' | 'start' | 'end', text: string): Notice {
  return cells.about(field, SERIAL.test(text) ? 'sheets.date.serial' : 'sheets.date.unread', text);
}
