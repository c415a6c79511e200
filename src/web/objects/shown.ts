import type { DigitalObject, UploadedFile } from '../../description/description.js';
import { isWebAddress } from '../../description/text.js';
import { type Medium, mediumOf, UNKNOWN_TYPE } from '../../platform/files/media.js';
import { pathTo } from '../site.js';
import type { Visit } from '../visit.js';
import { fileSize } from './size.js';

/** A digital object, ready for a page. */
export interface ShownObject extends DigitalObject {
  /** In its unit's list, from 0. */
  index: number;
  text: string;
  facts: string[];
  /** Only for an upload or a web address. */
  href?: string;
  /** How the viewer shows it, if it can. */
  medium?: Medium;
  /** A browser can open the original itself. */
  isOpenable?: boolean;
  thumbnail?: string;
  screen?: string;
  /** It is a link to an image on another site. */
  isRemoteImage?: boolean;
}

const IMAGE = /\.(jpe?g|png|gif|webp|avif)$/i;

export function shownObjects(
  visit: Visit,
  unitId: string,
  objects: DigitalObject[] = [],
): ShownObject[] {
  const page = pathTo(visit.site, `/descriptions/${unitId}`);
  return objects.map((object, index) => ({
    ...object,
    index,
    ...(object.file ? shownUpload(visit, page, object, object.file) : shownLink(object)),
  }));
}

type Appearance = Omit<ShownObject, 'url' | 'index'>;

function shownUpload(
  { t, locale }: Visit,
  page: string,
  { url, title }: DigitalObject,
  { name, type, bytes, sha256, width, height }: UploadedFile,
): Appearance {
  const facts = [...(type === UNKNOWN_TYPE ? [] : [type]), fileSize(bytes, locale)];
  const medium = mediumOf(type);
  const shown = { text: title ?? name, href: `${page}/${url}`, facts, isOpenable: !!medium };
  if (width === undefined) return { ...shown, medium: medium === 'image' ? undefined : medium };
  return {
    ...shown,
    facts: [...facts, t('objects.pixels', { width, height })],
    medium: 'image',
    thumbnail: `${page}/thumbnails/${sha256}.webp`,
    screen: `${page}/previews/${sha256}.webp`,
  };
}

function shownLink({ url, title, role }: DigitalObject): Appearance {
  if (!isWebAddress(url)) return { text: title ? `${title} (${url})` : url, facts: [] };
  const { host, pathname } = new URL(url);
  return {
    text: title ?? (/[^/]+\.\w{2,4}$/.exec(pathname)?.[0] || url),
    href: url,
    facts: [host],
    isRemoteImage: IMAGE.test(pathname) || /thumb/i.test(role ?? ''),
  };
}
