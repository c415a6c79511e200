import type { Route } from '../route.js';
import { newsAdminRoutes } from './admin.js';
import { newsFeedRoutes } from './feed.js';
import { newsPageRoutes } from './pages.js';

export const NEWS_ROUTES = [...newsPageRoutes, ...newsFeedRoutes, ...newsAdminRoutes].map(
  (route): Route => ({ ...route, part: 'news' }),
);
