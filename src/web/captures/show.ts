import { fileSize } from '../objects/size.js';
import { type PageData, render } from '../render.js';
import type { Visit } from '../visit.js';
import { queryFor } from './addresses.js';

const TIME_UNITS = [
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** Renders one of the views of captures, with the helpers that they share. */
export function show(visit: Visit, view: string, data: PageData, status?: number): Promise<void> {
  const { locale } = visit;
  function duration(seconds: number): string {
    const [unit, length] = TIME_UNITS.find(([, one]) => seconds >= 2 * one) ?? TIME_UNITS[2];
    const manner = { style: 'unit', unit, unitDisplay: 'long', maximumFractionDigits: 1 } as const;
    return (seconds / length).toLocaleString(locale, manner);
  }
  const size = (bytes: number): string => fileSize(bytes, locale);
  return render(visit, `captures/${view}`, { size, duration, queryFor, ...data }, status);
}
