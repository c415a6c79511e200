import { Refusal } from '../platform/refusal.js';
import type { Services } from '../platform/services.js';
import type { Db } from '../platform/sql.js';
import { readAddress } from './address.js';
import { chooseFormat, type Patience, probe, withEndpoint } from './endpoint.js';
import { queueRun } from './jobs.js';
import { addSource, changeSource } from './manage.js';
import { findSourceByUrl, loadCredentials, type Source, type SourceSettings } from './sources.js';

export interface Registration {
  url: string;
  prefix?: string;
  /** Joins the sets that the source has already. */
  set?: string;
  apiKey?: string;
}

/**
 * The source at a URL that the operator named, registered if it is new. What is left unsaid stays
 * as it was.
 */
export async function registerSource(
  services: Services,
  { url: pasted, prefix, set, apiKey }: Registration,
  patience: Patience = {},
): Promise<Source> {
  const { db } = services;
  const { url, basic } = readAddress(pasted);
  const given = { ...(basic && { basic }), ...(apiKey && { apiKey }) };
  const credentialsOf = async (source?: Source): Promise<typeof given> => ({
    ...(source && (await loadCredentials(db, source.id))),
    ...given,
  });

  let known = await findSourceByUrl(db, url);
  let format = known?.prefix;
  if (!known || !format || (prefix ?? format) !== format) {
    const target = { url, credentials: await credentialsOf(known), isTrusted: true };
    const offer = await withEndpoint(services, target, patience, (to) => probe(to, target));
    known ??= await findSourceByUrl(db, offer.url);
    format = chooseFormat(offer, prefix ?? known?.prefix ?? undefined);
    if (!known) {
      const sets = set === undefined ? [] : [set];
      return addSource(db, { ...target, url: offer.url, name: offer.name, prefix: format, sets });
    }
  }

  // A source without sets is harvested whole, which takes in any set.
  const addsSet = set !== undefined && known.sets.length > 0 && !known.sets.includes(set);
  return changeSource(db, known.id, {
    prefix: format,
    sets: addsSet ? [...known.sets, set] : known.sets,
    credentials: await credentialsOf(known),
    isTrusted: true,
  });
}

export interface RefusedLine {
  number: number;
  text: string;
  reason: Refusal;
}

/**
 * Registers each address of a list, one to a line, and queues its harvest. That is what first asks
 * a repository its name and formats, so a long list does not wait for slow servers.
 */
export async function registerMany(
  db: Db,
  list: string,
  settings: Partial<SourceSettings>,
): Promise<{ added: number; refused: RefusedLine[] }> {
  const refused: RefusedLine[] = [];
  let added = 0;
  for (const [index, line] of list.split(/\r\n?|\n/).entries()) {
    const text = line.trim();
    if (/^[\s,;"]*$|^#/.test(text)) continue;
    try {
      const { url, basic } = readAddress(addressIn(text));
      const source = await addSource(db, { ...settings, url, name: url, credentials: { basic } });
      await queueRun(db, { sourceId: source.id, kind: 'changes', cause: 'admin' });
      added++;
    } catch (reason) {
      if (!(reason instanceof Refusal)) throw reason;
      refused.push({ number: index + 1, text, reason });
    }
  }
  return { added, refused };
}

/** A line from a spreadsheet or a document may have a name or a bullet beside its address. */
function addressIn(line: string): string {
  const whole = /https?:\/\/[^\s"<>]+/i.exec(line)?.[0];
  // AtoM's own address ends in "/;oai", so a semicolon after a slash separates nothing.
  if (whole) return whole.replace(/^([^@]*@)?(.*?)(?<!\/)[,;].*$/, '$1$2');
  if (/^\S+[.:]\S+$/.test(line)) return line;
  throw new Refusal('sources.problems.noAddress');
}
