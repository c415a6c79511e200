import type { Route } from '../route.js';

export const SPACE_ROUTES: Route[] = [];
