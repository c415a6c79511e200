import type { Route } from '../route.js';

export const EXPORT_ROUTES: Route[] = [];
