import type { Route } from '../route.js';
import { catalogApiRoutes } from './api.js';
import { archiveRoutes } from './archives.js';
import { descriptionRoutes } from './description.js';
import { homeRoutes } from './home.js';
import { searchRoutes } from './search.js';

export const CATALOG_ROUTES: Route[] = [
  ...homeRoutes,
  ...searchRoutes,
  ...descriptionRoutes,
  ...archiveRoutes,
  ...catalogApiRoutes,
];
