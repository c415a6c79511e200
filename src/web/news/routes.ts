import type { Route } from '../route.js';

export const NEWS_ROUTES: Route[] = [];
