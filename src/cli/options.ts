import { InvalidArgumentError } from 'commander';

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** A parser for an option that may be repeated. */
export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A parser for an option that people may try to repeat, where only the last would count. */
export function single(text: string, earlier: string | undefined): string {
  if (earlier === undefined) return text;
  throw new InvalidArgumentError('It can be given only once: run the command again for each.');
}
