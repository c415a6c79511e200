import type { Description } from '../../../description/description.js';
import { isWebAddress } from '../../../description/text.js';
import type { Visit } from '../../visit.js';

export interface ShownObject {
  text: string;
  /** Only for a web address. */
  href?: string;
  host?: string;
  isImage: boolean;
}

const IMAGE = /\.(jpe?g|png|gif|webp|avif)$/i;

export function digitalObjectsOf({ digitalObjects = [] }: Description): ShownObject[] {
  return digitalObjects.map(({ url, title, role }) => {
    if (!isWebAddress(url)) return { text: title ? `${title} (${url})` : url, isImage: false };
    const { host, pathname } = new URL(url);
    return {
      text: title ?? (/[^/]+\.\w{2,4}$/.exec(pathname)?.[0] || url),
      href: url,
      host,
      isImage: IMAGE.test(pathname) || /thumb/i.test(role ?? ''),
    };
  });
}

/** Lets this one page load images from these objects' servers, which the reader has asked for. */
export function allowImages({ response }: Visit, objects: ShownObject[]): void {
  const origins = objects.flatMap(({ href, isImage }) =>
    href && isImage ? [new URL(href).origin] : [],
  );
  // A host name may hold characters that mean something in a policy.
  const safe = [...new Set(origins)].filter((origin) => /^https?:\/\/[a-z0-9.:-]+$/.test(origin));
  const policy = response.get('Content-Security-Policy') ?? '';
  response.set(
    'Content-Security-Policy',
    `${policy};img-src 'self' ${safe.slice(0, 20).join(' ')}`,
  );
}
