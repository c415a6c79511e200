import type { Route } from '../route.js';
import { featuredRoutes } from './featured.js';
import { logoRoutes } from './logo.js';
import { settingsRoutes } from './settings.js';

export const PORTAL_ROUTES: Route[] = [...settingsRoutes, ...logoRoutes, ...featuredRoutes];
