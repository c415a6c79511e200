import { underEditingRules } from '../editor/requested.js';
import { type Route, STAFF as access } from '../route.js';
import { change, link, objectsPage, remove, upload } from './admin.js';
import { sendOriginal, sendPreview } from './files.js';

const ADMIN = '/admin/descriptions/:id/objects';

const ADMIN_ROUTES: Route[] = [
  { method: 'get', path: ADMIN, access, handle: objectsPage },
  { method: 'post', path: `${ADMIN}/upload`, access, takesFiles: true, handle: upload },
  { method: 'post', path: `${ADMIN}/link`, access, handle: link },
  { method: 'post', path: `${ADMIN}/change`, access, handle: change },
  { method: 'post', path: `${ADMIN}/delete`, access, handle: remove },
];

export const OBJECT_ROUTES: Route[] = [
  ...ADMIN_ROUTES.map(underEditingRules),
  {
    method: 'get',
    path: '/descriptions/:id/files/:sha256/:name',
    access: 'public',
    handle: sendOriginal,
  },
  {
    method: 'get',
    path: '/descriptions/:id/previews/:sha256.webp',
    access: 'public',
    handle: (visit) => sendPreview(visit, 'screen'),
  },
  {
    method: 'get',
    path: '/descriptions/:id/thumbnails/:sha256.webp',
    access: 'public',
    handle: (visit) => sendPreview(visit, 'thumbnail'),
  },
];
