import type { Route } from '../route.js';

export const LINK_ROUTES: Route[] = [];
