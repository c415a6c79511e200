import { Spool } from './spool.js';

/** One request and its reply, as they went over the wire but for chunking. */
export interface Exchange {
  url: string;
  /** Credentials are among them. */
  requestHeaders: Record<string, string>;
  status: number;
  statusText: string;
  headers: [name: string, value: string][];
  /** Whoever asked for the exchange closes it. */
  body: Spool;
  /** What cut the body short. */
  fault?: Error;
}

/** Is shown each exchange before the reply is used. */
export type Witness = (exchange: Exchange) => Promise<void>;

/** As much of a body as arrives. A failure of the disk is thrown, and is no fault of the server's. */
export async function spoolBody(
  chunks: AsyncIterable<Buffer>,
  faultOf: (error: unknown) => Error,
): Promise<Pick<Exchange, 'body' | 'fault'>> {
  const received: Pick<Exchange, 'body' | 'fault'> = { body: new Spool() };
  async function* untilFault(): AsyncGenerator<Buffer> {
    try {
      yield* chunks;
    } catch (error) {
      received.fault = faultOf(error);
    }
  }
  try {
    for await (const chunk of untilFault()) await received.body.write(chunk);
    return received;
  } catch (error) {
    await received.body.close();
    throw error;
  }
}

/** The body once more, ending as it did. */
export async function* replayBody({ body, fault }: Exchange): AsyncGenerator<Buffer> {
  yield* body.read();
  if (fault) throw fault;
}

/** The wait that a reply asks for, as a number of seconds or as a date by the server's own clock. */
export function retryAfterMs(reply: { header(name: string): string | undefined }): number {
  const value = reply.header('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const now = Date.parse(reply.header('date') ?? '') || Date.now();
  return Date.parse(value) - now || 0;
}

/** A header is read as Latin-1. Raw bytes in its URL go back as they came, in whatever encoding. */
export function escapeRawBytes(location: string): string {
  const escaped = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;
  return location.replace(/[\x80-\xff]/g, escaped);
}
