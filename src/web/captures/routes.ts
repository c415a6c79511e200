import type { Route } from '../route.js';

export const CAPTURE_ROUTES: Route[] = [];
