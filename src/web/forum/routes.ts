import type { Route } from '../route.js';

export const FORUM_ROUTES: Route[] = [];
