import { rm, writeFile } from 'node:fs/promises';
import { finished } from 'node:stream';
import busboy from 'busboy';
import { incomingPath } from '../platform/files/store.js';
import { FORM_BYTES } from './form-body.js';
import { HttpError } from './http-error.js';
import type { Visit } from './visit.js';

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
  const failures: unknown[] = [];
  function fail(error: unknown): void {
    failures.push(error);
    request.unpipe(parser).resume();
    parser.destroy();
  }

  const bytes = { body: 0, files: 0, fields: 0 };
  async function* counted(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of content) {
      if ((bytes.files += chunk.length) > limit) throw tooLarge;
      yield chunk;
    }
  }

  // A value is undefined if its part names a character set that does not exist.
  parser.on('field', (name, value: string | undefined, { valueTruncated }) => {
    if (value === undefined) return fail(new HttpError(400));
    bytes.fields += Buffer.byteLength(value);
    if (valueTruncated || bytes.fields > FORM_BYTES) return fail(new HttpError(413));
    form.append(name, value.replaceAll('\0', ''));
  });

  let saving = Promise.resolve();
  parser.on('file', (field, content, { filename }) => {
    content.on('error', () => undefined);
    // An empty file input still sends a part. A destroyed parser still ends its last chunk.
    if (!filename || parser.destroyed) content.resume();
    else saving = saving.then(() => save(visit, field, filename, counted(content))).catch(fail);
  });
  parser.on('partsLimit', () => fail(new HttpError(413, 'objects.tooManyParts')));
  parser.on('error', () => fail(new HttpError(400)));
  request.on('data', ({ length }: Buffer) => {
    if ((bytes.body += length) > limit + FORM_BYTES && !parser.destroyed) fail(tooLarge);
  });
  // This also tells of a client that hung up while it was being admitted.
  finished(request, (error) => error && fail(new HttpError(400)));

  await new Promise((resolve) => request.pipe(parser).on('close', resolve));
  await saving;
  if (failures.length > 0) throw failures[0];
}

function parserFor({ request: { headers } }: Visit): busboy.Busboy {
  try {
    const limits = { parts: MOST_PARTS, fieldSize: FORM_BYTES + 1 };
    return busboy({ headers, defParamCharset: 'utf8', limits });
  } catch {
    throw new HttpError(400);
  }
}

async function save(
  { site, uploads }: Visit,
  field: string,
  name: string,
  content: AsyncIterable<Buffer>,
): Promise<void> {
  const path = await incomingPath(site.env);
  uploads.push({ field, name: name.replaceAll('\0', ''), path });
  await writeFile(path, content);
}

export async function discardUploads({ uploads }: Pick<Visit, 'uploads'>): Promise<void> {
  for (const { path } of uploads) await rm(path, { force: true });
}
