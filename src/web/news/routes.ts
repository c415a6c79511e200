import type { Route } from '../route.js';
import { newsAdminRoutes } from './admin.js';
import { newsFeedRoutes } from './feed.js';
import { newsPageRoutes } from './pages.js';

const routes = [...newsPageRoutes, ...newsFeedRoutes, ...newsAdminRoutes];

export const NEWS_ROUTES: Route[] = routes.map((route) => ({ ...route, part: 'news' }));
