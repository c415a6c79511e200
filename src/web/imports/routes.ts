import type { Route } from '../route.js';

export const IMPORT_ROUTES: Route[] = [];
