const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];

/** A number of bytes as people read it, such as "2.4 MB". It rounds down, so as not to overstate a limit. */
export function fileSize(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  const amount = (Math.floor((bytes * 10) / 1000 ** power) / 10).toLocaleString(locale);
  return `${amount}\u00a0${UNITS[power] ?? ''}`;
}
