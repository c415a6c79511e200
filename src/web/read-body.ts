import type { Request } from 'express';

/** Undefined, and at once, if it is past the limit. */
export async function readBody(request: Request, limit: number): Promise<Buffer | undefined> {
  const body: AsyncIterable<Buffer> = request.iterator({ destroyOnReturn: false });
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    bytes += chunk.length;
    if (bytes > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
