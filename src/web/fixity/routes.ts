import type { Route } from '../route.js';

export const FIXITY_ROUTES: Route[] = [];
