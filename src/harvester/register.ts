import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import { baseUrlOf, type Connection, probe, withEndpoint } from './endpoint.js';
import { findSourceByUrl, saveSource, type Source } from './sources.js';

export interface Registration {
  url: string;
  prefix?: string;
  /** Joins the sets that the source has already. */
  set?: string;
}

/** The source at a URL, registered if it is new. What is left unsaid stays as it was. */
export async function registerSource(
  { db, env }: Services,
  { url: pasted, prefix, set }: Registration,
  connection: Connection,
): Promise<Source> {
  const url = baseUrlOf(pasted);
  const known = await findSourceByUrl(db, url);
  // A source without sets is harvested whole, which takes in any set.
  const addsSet = set !== undefined && known?.sets.length !== 0 && !known?.sets.includes(set);
  const sets = [...(known?.sets ?? []), ...(addsSet ? [set] : [])];
  if (known && (prefix ?? known.prefix) === known.prefix) return saveSource(db, { ...known, sets });

  const { name, formats } = await withEndpoint(env, url, connection, probe);
  const chosen = formats.find((format) => (prefix ? format.prefix === prefix : format.isReadable));
  if (!chosen) {
    const offered = formats.map((format) => format.prefix).join(', ');
    throw new Refusal(prefix ? 'problems.formatNotOffered' : 'problems.noReadableFormat', {
      url,
      prefix,
      offered,
    });
  }
  return saveSource(db, { url, name, prefix: chosen.prefix, sets });
}
