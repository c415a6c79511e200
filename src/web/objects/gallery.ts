import type { PublicUnit } from '../../catalog/browse.js';
import { allowOrigins } from '../policy.js';
import type { Visit } from '../visit.js';
import { shownObjects, type ShownObject } from './shown.js';

/** The digital objects on a description's page. Objects are numbered from 1 in `?object=`. */
export interface Gallery {
  objects: ShownObject[];
  /** The number that opens the stretch of objects before these, and the one after. */
  earlier?: number;
  later?: number;
  viewer?: Viewer;
  showsRemoteImages: boolean;
}

interface Viewer {
  object: ShownObject;
  previous?: ShownObject;
  next?: ShownObject;
  /** Among the objects that it can show. */
  number: number;
  total: number;
}

const OBJECTS_A_PAGE = 60;
const MOST_ORIGINS = 20;

/** Also widens the page's security policy by what the gallery needs, and no more. */
export function galleryOf(
  visit: Visit,
  { id, description }: Pick<PublicUnit, 'id' | 'description'>,
): Gallery | undefined {
  const { query } = visit;
  const all = shownObjects(visit, id, description.digitalObjects);
  if (all.length === 0) return undefined;

  const asked = all[Number(query.get('object')) - 1]?.index ?? 0;
  const start = asked - (asked % OBJECTS_A_PAGE);
  const end = start + OBJECTS_A_PAGE;
  const objects = all.slice(start, end);
  const current = objects.find(({ index, medium }) => medium && index >= asked);
  const showsRemoteImages = query.has('images');
  if (showsRemoteImages) allowRemoteImages(visit, objects);
  if (current?.medium === 'pdf') allowOrigins(visit, 'object-src', []);

  return {
    objects,
    earlier: start > 0 ? start - OBJECTS_A_PAGE + 1 : undefined,
    later: end < all.length ? end + 1 : undefined,
    viewer: current && viewerOf(current, all),
    showsRemoteImages,
  };
}

function viewerOf(object: ShownObject, all: ShownObject[]): Viewer {
  const viewable = all.filter(({ medium }) => medium);
  const at = viewable.indexOf(object);
  const [previous, next] = [viewable[at - 1], viewable[at + 1]];
  return { object, previous, next, number: at + 1, total: viewable.length };
}

/** Lets this one page load images from these objects' servers, which the reader has asked for. */
function allowRemoteImages(visit: Visit, objects: ShownObject[]): void {
  const origins = objects.flatMap(({ url, isRemoteImage }) =>
    isRemoteImage ? [new URL(url).origin] : [],
  );
  allowOrigins(visit, 'img-src', [...new Set(origins)].slice(0, MOST_ORIGINS));
}
