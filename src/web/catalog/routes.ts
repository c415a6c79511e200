import type { Route } from '../route.js';
import { catalogApiRoutes } from './api.js';
import { archiveAdminRoutes } from './archives/admin.js';
import { archiveRoutes } from './archives/pages.js';
import { crawlerRoutes } from './crawlers.js';
import { downloadRoutes } from './description/downloads.js';
import { descriptionRoutes } from './description/page.js';
import { homeRoutes } from './home.js';
import { advancedSearchRoutes } from './search/advanced.js';
import { csvRoutes } from './search/csv.js';
import { feedRoutes } from './search/feed.js';
import { searchRoutes } from './search/page.js';

export const CATALOG_ROUTES: Route[] = [
  ...homeRoutes,
  ...searchRoutes,
  ...advancedSearchRoutes,
  ...csvRoutes,
  ...feedRoutes,
  ...descriptionRoutes,
  ...downloadRoutes,
  ...archiveRoutes,
  ...archiveAdminRoutes,
  ...crawlerRoutes,
  ...catalogApiRoutes,
];
