export type Granularity = 'YYYY-MM-DD' | 'YYYY-MM-DDThh:mm:ssZ';

export const DAYS: Granularity = 'YYYY-MM-DD';
export const SECONDS: Granularity = 'YYYY-MM-DDThh:mm:ssZ';

/** The first and last second that a datestamp covers. */
export interface Period {
  granularity: Granularity;
  first: Date;
  last: Date;
}

export function formatDatestamp(time: Date, granularity: Granularity = SECONDS): string {
  const iso = time.toISOString();
  return granularity === DAYS ? iso.slice(0, 10) : `${iso.slice(0, 19)}Z`;
}

/** Reads the two forms of section 3.3.1, and nothing else. */
export function parseDatestamp(text: string): Period | undefined {
  if (!/^(?!0000)\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/.test(text)) return undefined;
  const granularity = text.includes('T') ? SECONDS : DAYS;
  const first = new Date(text);
  // Date rolls 30 February over into March.
  if (Number.isNaN(first.getTime()) || formatDatestamp(first, granularity) !== text) {
    return undefined;
  }
  const last = granularity === DAYS ? new Date(`${text}T23:59:59Z`) : first;
  return { granularity, first, last };
}
