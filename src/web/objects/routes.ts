import type { Route } from '../route.js';

export const OBJECT_ROUTES: Route[] = [];
