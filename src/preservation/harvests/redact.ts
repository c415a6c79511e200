import type { Exchange } from '../../platform/http-exchange.js';
import { Refusal } from '../../platform/refusal.js';
import { Spool } from '../../platform/spool.js';
import { answerOf } from '../warc/keep-exchange.js';
import { readableContentOf } from '../warc/message.js';

/** A shorter secret could be any word of a record, so it counts only where an address has one. */
const TELLING_LENGTH = 8;

/** Blanks secrets in text of one character to a byte, and keeps its length. */
export interface Redactor {
  blank: (text: string) => string;
  /** No match, with what it looks at on either side, is longer. */
  reach: number;
}

export function redactorFor(secrets: string[]): Redactor {
  const spellings = secrets
    .map((secret) => Buffer.from(secret).toString('latin1'))
    .sort((a, b) => b.length - a.length);
  const patterns = spellings.map((secret) => {
    const literal = secret.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    if (secret.length >= TELLING_LENGTH) return literal;
    return `(?<==)${literal}(?![\\w%.-])|(?<=:)${literal}(?=@)`;
  });
  const pattern = new RegExp(patterns.join('|') || '(?!)', 'g');
  return {
    blank: (text) => text.replace(pattern, (found) => '*'.repeat(found.length)),
    reach: (spellings[0]?.length ?? 0) + 2,
  };
}

/**
 * An exchange without its secrets. A repository repeats its base URL in each reply, key and all.
 * Such a body is given unpacked, in a new spool; any other is left as it came.
 */
export async function redacted(
  exchange: Exchange,
  redactor: Redactor,
  mostBytes: number,
): Promise<Exchange> {
  const { blank } = redactor;
  const body = await blankedBody(exchange, redactor, mostBytes);
  const headers = exchange.headers
    .filter(([name]) => !body || !/^content-(encoding|length|md5)$/.test(name))
    .map(([name, value]): [string, string] => [name, blank(value)]);
  return { ...exchange, url: blank(exchange.url), headers, body: body ?? exchange.body };
}

async function blankedBody(
  exchange: Exchange,
  { blank, reach }: Redactor,
  mostBytes: number,
): Promise<Spool | undefined> {
  const answer = answerOf(exchange);
  // Some servers compress without saying so, and the bytes will tell.
  if (!answer.headers.has('content-encoding')) answer.headers.set('content-encoding', 'gzip');
  const spool = new Spool();
  let [held, isChanged] = ['', false];
  try {
    for await (const chunk of readableContentOf(answer)) {
      const text = held + chunk.toString('latin1');
      const clean = blank(text);
      isChanged ||= clean !== text;
      held = clean.slice(-reach);
      await spool.write(Buffer.from(clean.slice(0, -reach), 'latin1'));
      if (spool.size > mostBytes)
        throw new Refusal('problems.tooLarge', { url: blank(exchange.url), limit: mostBytes });
    }
    await spool.write(Buffer.from(held, 'latin1'));
    return isChanged ? spool : undefined;
  } catch (error) {
    isChanged = false;
    throw error;
  } finally {
    if (!isChanged) await spool.close();
  }
}
