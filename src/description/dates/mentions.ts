import { is, type Token } from './token.js';

type Field = 'year' | 'month' | 'day';

/** One date as the text gives it, which may lack what it shares with its neighbours. */
export interface Mention {
  year?: number;
  month?: number;
  /** Any number of one or two digits, until it proves to be a day or a shortened year. */
  day?: number;
  dayDigits?: number;
  lastYear?: number;
  /** The field that was written last. */
  endsWith?: Field;
  /** How it is joined to the mention before it. */
  link?: 'range' | 'list';
  /** The side on which it has no bound. */
  open?: 'start' | 'end';
}

/** Gathers days, months and years into dates, in the order of the text. */
export function findMentions(tokens: Token[], yearFirst: boolean): Mention[] {
  const mentions: Mention[] = [];
  let current: Mention | undefined;
  let pending: Pick<Mention, 'link' | 'open'> = {};
  let monthAwaitsYear = false;

  function begin(): Mention {
    const mention: Mention = { link: pending.link, open: pending.open };
    mentions.push(mention);
    return mention;
  }

  function continues(mention: Mention, field: Field): boolean {
    if (mention[field] !== undefined) return false;
    if (yearFirst) return continuesYearFirst(mention, field, pending.link);
    if (field !== 'year') return mention.year === undefined && pending.link === undefined;
    // "Mar-1950" and "March 3-5, 1950" end in their year; the 44 of "1841-44, 1879" does not.
    return mention.month !== undefined || (monthAwaitsYear && pending.link !== 'range');
  }

  function add(field: Field, value: number): Mention {
    const mention = current && continues(current, field) ? current : begin();
    if (field !== 'day') monthAwaitsYear = field === 'month';
    mention[field] = value;
    mention.endsWith = field;
    pending = {};
    return mention;
  }

  for (const [index, token] of tokens.entries()) {
    const last = mentions.at(-1);
    switch (token.kind) {
      case 'year':
      case 'month':
        current = add(token.kind, token.value);
        break;
      case 'number':
      case 'ordinal':
        current = add('day', token.value);
        if (token.kind === 'number') current.dayDigits = token.digits;
        break;
      case 'date': {
        const { year, month, day, lastYear } = token;
        Object.assign(begin(), { year, month, day, lastYear, endsWith: 'year' });
        current = undefined;
        pending = {};
        break;
      }
      case 'and':
        pending.link ??= 'list';
        break;
      case 'dash':
      case 'to':
      case 'until':
        if (last) pending.link = 'range';
        else if (token.kind === 'until' || (token.kind === 'dash' && index === 0)) {
          pending.open = 'start';
        }
        if (last && token.kind === 'dash' && leadsNowhere(tokens, index)) last.open = 'end';
        break;
      case 'before':
      case 'after':
        pending.open = token.kind === 'before' ? 'start' : 'end';
        break;
      case 'orEarlier':
      case 'onwards':
        if (last) last.open = token.kind === 'orEarlier' ? 'start' : 'end';
        break;
      case 'word':
        if (current?.month === undefined) current = undefined;
        pending = {};
        break;
      default:
    }
  }
  return mentions;
}

/** Whether dates are written as in "1347 feb. 7" rather than with the year last. */
export function putsYearFirst(tokens: Token[]): boolean {
  const first = tokens.findIndex(isField);
  if (!is(tokens[first], 'year')) return false;

  // A leading year may stand alone, as in "1939 - May 1945": the months tell which it is.
  const month = tokens.findIndex((token) => is(token, 'month'));
  if (month === -1) return false;
  const nextYear = tokens.findIndex((token, index) => index > month && is(token, 'year'));
  const touchesFirstYear = month === first + 1 && nextYear !== month + 1;
  const lastMonth = tokens.findLastIndex((token) => is(token, 'month'));
  const lastYear = tokens.findLastIndex((token) => is(token, 'year'));
  return touchesFirstYear || lastMonth > lastYear || is(tokens[nextYear - 1], 'dash', 'to');
}

function isField(token: Token): boolean {
  return is(token, 'year', 'month', 'number', 'ordinal');
}

/** "1950-Mar", "1950, March, 5" and "1950, 5 March" are each one date. */
function continuesYearFirst(mention: Mention, field: Field, link: Mention['link']): boolean {
  if (field === 'year') return false;
  if (link === undefined) return true;
  if (field === 'month') return mention.endsWith === 'year';
  return link === 'list';
}

/** The dash of "1929-" or "1929-s.f.". */
function leadsNowhere(tokens: Token[], index: number): boolean {
  const next = tokens[index + 1];
  return !is(tokens[index - 1], 'word', 'undated') && (!next || is(next, 'and', 'undated'));
}
