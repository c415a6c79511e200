import { loginRoutes } from './accounts/login.js';
import { setupRoutes } from './accounts/setup.js';
import { adminHomeRoutes } from './admin-home.js';
import { CATALOG_ROUTES } from './catalog/routes.js';
import { CHECK_ROUTES } from './check/routes.js';
import { healthRoutes } from './health.js';
import { PROVIDER_ROUTES } from './provider/routes.js';
import type { Route } from './route.js';
import { SOURCE_ROUTES } from './sources/routes.js';

/** In the order of the admin menu. */
export const ROUTES: readonly Route[] = [
  ...adminHomeRoutes,
  ...CATALOG_ROUTES,
  ...SOURCE_ROUTES,
  ...CHECK_ROUTES,
  ...PROVIDER_ROUTES,
  ...loginRoutes,
  ...setupRoutes,
  ...healthRoutes,
];
