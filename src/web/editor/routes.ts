import type { Route } from '../route.js';

export const EDITOR_ROUTES: Route[] = [];
