import { request } from 'undici';
import type { Recorded } from './replay.js';
import { timed } from './stats.js';

/** Anything but a plain success spoils the figure, and so stops the benchmark. */
export async function get(url: string): Promise<string> {
  const { statusCode, body } = await request(url);
  const text = await body.text();
  if (statusCode !== 200) throw new Error(`${url} answered ${statusCode}`);
  return text;
}

export function listUrl(base: string, token?: string, filter = ''): string {
  const rest = token
    ? `resumptionToken=${encodeURIComponent(token)}`
    : `metadataPrefix=oai_dc${filter}`;
  return `${base}?verb=ListRecords&${rest}`;
}

/** The least that a harvester does: it reads each page as text, and follows its token. */
export async function* listPages(base: string, filter = ''): AsyncGenerator<Recorded> {
  let token: string | undefined;
  do {
    const page = await get(listUrl(base, token, filter));
    yield [token ?? 'ListRecords', page];
    token = /([^>]+)<\/resumptionToken>/.exec(page.slice(-1000))?.[1];
  } while (token);
}

export function recordsIn(page: string): number {
  let count = 0;
  for (let at = page.indexOf('<header>'); at >= 0; at = page.indexOf('<header>', at + 1)) count++;
  return count;
}

/** Harvests `size` records, and gives the rate a second. */
export async function harvestRate(base: string, size: number): Promise<number> {
  let count = 0;
  const seconds = await timed(async () => {
    for await (const [, page] of listPages(base)) {
      if ((count += recordsIn(page)) >= size) break;
    }
  });
  if (count !== size) throw new Error(`${base} gave ${count} records, not ${size}`);
  return size / seconds;
}
