import { mayWorkIn } from '../../accounts/limits.js';
import { findHeldFile, type HeldFile } from '../../catalog/objects/find.js';
import { originalOf, previewOf, type PreviewSize } from '../../catalog/objects/stored.js';
import { mediumOf, UNKNOWN_TYPE } from '../../platform/files/media.js';
import { errorCode } from '../../platform/system-error.js';
import { HttpError } from '../http-error.js';
import { mayUse, STAFF } from '../route.js';
import { pathParameter, type Visit } from '../visit.js';

/** Enough for a browser's own page around an image or a player, and nothing that runs. */
const POLICY = "default-src 'none'; img-src 'self'; media-src 'self'; style-src 'unsafe-inline'";
const SANDBOXED = `${POLICY}; frame-ancestors 'self'; sandbox allow-same-origin`;
/** Browsers' PDF viewers are kept apart from the site already, and some do not start in a sandbox. */
const FOR_PDF = `${POLICY}; frame-ancestors 'self'; object-src 'self'`;

interface Content {
  path: string | undefined;
  type: string;
  tag: string;
  /** The name under which it is saved. */
  name?: string;
  isAttachment?: boolean;
}

/** A private file is answered as if it did not exist. */
async function requestedFile(visit: Visit): Promise<HeldFile> {
  const [id, sha256] = [pathParameter(visit, 'id'), pathParameter(visit, 'sha256')];
  const held = await findHeldFile(visit.site.db, id, sha256);
  if (held && (held.isPublic || isStaffOf(visit, held.archiveId))) return held;
  throw new HttpError(404);
}

function isStaffOf({ user }: Visit, archiveId: string | null): boolean {
  return mayUse(STAFF, user?.role) && mayWorkIn(user, archiveId);
}

export async function sendOriginal(visit: Visit): Promise<void> {
  const { file, isPublic } = await requestedFile(visit);
  const isOpenable = mediumOf(file.type) !== undefined;
  await send(visit, isPublic, {
    path: await originalOf(visit.site.env, file),
    type: isOpenable ? file.type : UNKNOWN_TYPE,
    tag: file.sha256,
    name: file.name,
    isAttachment: !isOpenable || visit.query.has('download'),
  });
}

export async function sendPreview(visit: Visit, size: PreviewSize): Promise<void> {
  const { file, isPublic } = await requestedFile(visit);
  if (file.width === undefined) throw new HttpError(404);
  const path = await previewOf(visit.site.env, file, size);
  await send(visit, isPublic, { path, type: 'image/webp', tag: `${file.sha256}-${size}` });
}

async function send({ response }: Visit, isPublic: boolean, content: Content): Promise<void> {
  const { path, type, tag, name, isAttachment } = content;
  if (path === undefined) throw new HttpError(500, 'objects.lost');
  const headers = {
    'Content-Type': type,
    'Content-Disposition': dispositionOf(name, isAttachment),
    'Content-Security-Policy': mediumOf(type) === 'pdf' ? FOR_PDF : SANDBOXED,
    // Aggregators show the images of the records that they harvest.
    'Cross-Origin-Resource-Policy': isPublic ? 'cross-origin' : 'same-origin',
    // Caches ask each time, so a withdrawal holds at once. Compression would spoil ranges.
    'Cache-Control': `${isPublic ? 'public, no-cache' : 'private, no-store'}, no-transform`,
    ETag: `"${tag}"`,
  };
  const error = await new Promise<Error | undefined>((resolve) => {
    response.sendFile(path, { headers, dotfiles: 'allow', lastModified: false }, resolve);
  });
  if (!error || errorCode(error) === 'ECONNABORTED' || response.destroyed) return;

  const status = 'status' in error ? Number(error.status) : 500;
  if (status === 412 || status === 416) return void response.status(status).end();
  if (!response.headersSent) for (const header in headers) response.removeHeader(header);
  throw error;
}

/** RFC 8187, which leaves no character of a name bare that a header would read. */
function dispositionOf(name: string | undefined, isAttachment = false): string {
  if (name === undefined) return 'inline';
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `${isAttachment ? 'attachment' : 'inline'}; filename*=UTF-8''${encoded}`;
}
