import { format, getFormatDateInfo, getFormatInfo, isValidFormat } from 'numfmt';

export type ShowNumber = (value: number) => string;

/** Days between the two epochs that a workbook may count its dates from. */
const EPOCH_1904 = 1462;
/** 1 January 10000. A larger number in a column of dates was typed as 19500301, say. */
const END_OF_DATES = 2_958_466;

/** Excel keeps 15 digits, so 1.1 stored as 1.1000000000000001 is 1.1. */
export const showPlainly: ShowNumber = (value) => String(Number(value.toPrecision(15)));

/**
 * How to turn the numbers of one cell format into text: as the user sees them, so that 007 keeps
 * its zeros. Dates come in ISO form, as precise as they are shown, and thousands are not grouped.
 */
export function numberWriter(pattern: string, is1904: boolean): ShowNumber {
  if (!pattern || /^(general|@)$/i.test(pattern) || !isValidFormat(pattern)) return showPlainly;
  const { year, month, day, seconds } = getFormatDateInfo(pattern);
  // numfmt reports the minutes of "mm:ss" as a month.
  if (year || day || (month && !seconds)) {
    const iso = day ? 'yyyy-mm-dd' : month ? 'yyyy-mm' : 'yyyy';
    return (value) => {
      // Zero is what a formula makes of an empty cell. LibreOffice counts on backwards from it.
      if (Math.trunc(value) === 0 || value >= END_OF_DATES) return showPlainly(value);
      return format(iso, value + (is1904 ? EPOCH_1904 : 0), { throws: false });
    };
  }
  if (getFormatInfo(pattern).grouped) return showPlainly;
  return (value) => format(pattern, value, { throws: false });
}
