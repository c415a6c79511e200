const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];

/** A number of bytes as people read it, such as "2.4 MB". */
export function fileSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  const amount = (bytes / 1000 ** power).toLocaleString(locale, { maximumFractionDigits: 1 });
  return `${amount}\u00a0${UNITS[power] ?? ''}`;
}
