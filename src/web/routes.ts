import { ACCOUNT_ROUTES } from './accounts/routes.js';
import { adminHomeRoutes } from './admin-home.js';
import { CAPTURE_ROUTES } from './captures/routes.js';
import { CATALOG_ROUTES } from './catalog/routes.js';
import { CHECK_ROUTES } from './check/routes.js';
import { EDITOR_ROUTES } from './editor/routes.js';
import { EXPORT_ROUTES } from './exports/routes.js';
import { FIXITY_ROUTES } from './fixity/routes.js';
import { FORUM_ROUTES } from './forum/routes.js';
import { healthRoutes } from './health.js';
import { IMPORT_ROUTES } from './imports/routes.js';
import { LINK_ROUTES } from './links/routes.js';
import { NEWS_ROUTES } from './news/routes.js';
import { OBJECT_ROUTES } from './objects/routes.js';
import { PORTAL_ROUTES } from './portal/routes.js';
import { PROVIDER_ROUTES } from './provider/routes.js';
import type { Route } from './route.js';
import { SOURCE_ROUTES } from './sources/routes.js';
import { SPACE_ROUTES } from './space/routes.js';
import { stylesheetRoutes } from './stylesheet.js';

/** In the order of the admin menu. */
export const ROUTES: readonly Route[] = [
  ...adminHomeRoutes,
  ...EDITOR_ROUTES,
  ...OBJECT_ROUTES,
  ...IMPORT_ROUTES,
  ...EXPORT_ROUTES,
  ...CATALOG_ROUTES,
  ...SOURCE_ROUTES,
  ...CHECK_ROUTES,
  ...PROVIDER_ROUTES,
  ...LINK_ROUTES,
  ...CAPTURE_ROUTES,
  ...FIXITY_ROUTES,
  ...PORTAL_ROUTES,
  ...NEWS_ROUTES,
  ...FORUM_ROUTES,
  ...SPACE_ROUTES,
  ...ACCOUNT_ROUTES,
  ...healthRoutes,
  ...stylesheetRoutes,
];
