import { has, is, type Token, type WholeDate } from './token.js';

/** Reads months that are written as numbers. */
export function readNumericDates(tokens: Token[]): Token[] {
  const dated = has(tokens, 'dayAndMonth') ? orderDaysAndMonths(tokens) : tokens;
  return has(dated, 'month') || !has(dated, 'number') ? dated : joinYearsAndMonths(dated);
}

/** One date that can be read only one way settles the order for the whole text. */
function orderDaysAndMonths(tokens: Token[]): Token[] {
  const dates = tokens.filter((token) => token.kind === 'dayAndMonth');
  const dayFirst = dates.some(({ first }) => first > 12);
  const monthFirst = dates.some(({ second }) => second > 12);

  return tokens.flatMap((token): Token[] => {
    if (token.kind !== 'dayAndMonth') return [token];
    const { first, second, year } = token;
    const isPlain = first > 12 || second > 12 || first === second;
    const swap = isPlain ? second > 12 : monthFirst;
    const date: Token = {
      kind: 'date',
      year,
      month: swap ? first : second,
      day: swap ? second : first,
    };
    return isPlain || dayFirst !== monthFirst ? [date] : [date, { kind: 'unsure' }];
  });
}

/** 03/1950 and 1950-03. */
function joinYearsAndMonths(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const date = yearAndMonthAt(tokens, index);
    const token = date ?? tokens[index];
    if (token) joined.push(token);
    if (date) index += 2;
  }
  return joined;
}

function yearAndMonthAt(tokens: Token[], index: number): WholeDate | undefined {
  const [left, middle, right, following] = tokens.slice(index, index + 4);
  if (!is(middle, 'dash')) return undefined;
  if (left?.kind === 'number' && right?.kind === 'year' && isMonth(left.value)) {
    return { kind: 'date', year: right.value, month: left.value };
  }
  if (left?.kind !== 'year' || right?.kind !== 'number') return undefined;
  if (right.digits !== 2 || !isMonth(right.value) || is(following, 'century')) return undefined;

  // 1901-05 is May 1901 or 1901-1905, unless it is itself one end of a range.
  const year = left.value;
  const lastYear = year - (year % 100) + right.value;
  const isEndOfRange = is(following, 'dash', 'to') || is(tokens[index - 1], 'dash', 'to');
  if (lastYear > year && !isEndOfRange) return { kind: 'date', year, lastYear, ambiguous: true };
  return { kind: 'date', year, month: right.value };
}

function isMonth(value: number): boolean {
  return value >= 1 && value <= 12;
}
