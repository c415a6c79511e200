import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import busboy from 'busboy';
import { incomingPath } from '../platform/files/store.js';
import { HttpError } from './http-error.js';
import type { Visit } from './visit.js';

export const FORM_BYTES = 1024 * 1024;
const MOST_PARTS = 1000;

/** A file of a posted form, in a temporary place on the same disk as the file store. */
export interface Upload {
  field: string;
  /** As the browser gave it, without folders. It is not safe to use as a path. */
  name: string;
  path: string;
}

/** Reads a multipart form into the visit's `form` and `uploads`. */
export async function receiveUploads(visit: Visit): Promise<void> {
  const { request, site, form } = visit;
  if (!request.is('multipart/form-data')) return;
  const limit = site.env.limits.fileBytes;
  const tooLarge = new HttpError(413, 'errors.uploadTooLarge', { limit });
  if (Number(request.get('content-length')) > limit + FORM_BYTES) throw tooLarge;

  const parser = parserFor(visit);
  const saving: Promise<void>[] = [];
  let [fileBytes, fieldBytes] = [0, 0];
  parser.on('field', (name, value) => {
    fieldBytes += value.length;
    if (fieldBytes > FORM_BYTES) parser.destroy(new HttpError(413));
    else form.append(name, value.replaceAll('\0', ''));
  });
  parser.on('file', (field, content, { filename }) => {
    content.on('error', () => undefined);
    async function* counted(): AsyncGenerator<Buffer> {
      for await (const chunk of chunksOf(content)) {
        if ((fileBytes += chunk.length) > limit) throw tooLarge;
        yield chunk;
      }
    }
    // A file input that was left empty still sends a part.
    if (!filename) content.resume();
    else saving.push(save(visit, field, filename, counted()).catch(fail));
  });
  parser.on('partsLimit', () => fail(new HttpError(413)));

  let failure: Error | undefined;
  function fail(error: unknown): void {
    failure ??= error instanceof Error ? error : new HttpError(400);
    parser.destroy();
  }
  parser.on('error', (error) => fail(error instanceof HttpError ? error : undefined));
  request.on('error', () => fail(undefined));
  await new Promise((resolve) => request.pipe(parser).on('close', resolve));
  await Promise.all(saving);
  if (failure) {
    request.resume();
    throw failure;
  }
}

function parserFor({ request: { headers } }: Visit): busboy.Busboy {
  try {
    const limits = { parts: MOST_PARTS, fieldSize: FORM_BYTES + 1 };
    return busboy({ headers, defParamCharset: 'utf8', limits });
  } catch {
    throw new HttpError(400);
  }
}

function chunksOf(content: Readable): AsyncIterable<Buffer> {
  return content;
}

async function save(
  { site, uploads }: Visit,
  field: string,
  name: string,
  content: AsyncIterable<Buffer>,
): Promise<void> {
  const upload = { field, name: name.replaceAll('\0', ''), path: '' };
  uploads.push(upload);
  upload.path = await incomingPath(site.env);
  await pipeline(content, createWriteStream(upload.path));
}

export async function discardUploads({ uploads }: Visit): Promise<void> {
  for (const { path } of uploads) if (path) await rm(path, { force: true });
}
