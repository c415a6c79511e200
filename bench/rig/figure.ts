/** What every part of the benchmark is given. */
export interface Bench {
  units: number;
  rounds: number;
  /** An empty folder, which is deleted afterwards. */
  folder: string;
  /** Where the imported catalogue is kept from one run to the next, if anywhere. */
  keep?: string;
  /** What earlier parts found and later ones compare with. */
  found: { harvestRate?: number };
}

/** A line of the report. */
export interface Figure {
  work: string;
  measured: string;
  verdict?: { value: string; target: string; isMet: boolean };
}

export function atLeast(value: number, least: number, unit = '×'): Figure['verdict'] {
  return { value: show(value) + unit, target: `≥ ${least}${unit}`, isMet: value >= least };
}

export function atMost(value: number, most: number, unit = '×'): Figure['verdict'] {
  return { value: show(value) + unit, target: `≤ ${most}${unit}`, isMet: value <= most };
}

const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function show(value: number): string {
  return THREE_DIGITS.format(value);
}

export function count(value: number): string {
  return value.toLocaleString('en');
}

export function ms(seconds: number): string {
  return `${show(seconds * 1000)} ms`;
}

export function rowOf({ work, measured, verdict }: Figure): string {
  const target = verdict && verdict.target + (verdict.isMet ? '' : ' **missed**');
  return `| ${[work, measured, verdict?.value, target].join(' | ')} |`;
}
